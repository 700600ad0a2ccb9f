using Devs.CommandLine;

using var encoding = Utf8Output.OfProcess();
return WorkbenchCommand.Run(args, Console.Out, Console.Error);
