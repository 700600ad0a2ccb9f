return Devs.Tool.DevsCommand.Run(args, Devs.Hosting.Terminals.Terminal.OfProcess());
