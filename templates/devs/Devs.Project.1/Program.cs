#if UsesProcesses
return Devs.Hosting.ModelApp.Run(args, () => new Devs.Project._1.Workshop());
#else
return Devs.Hosting.ModelApp.Run(args, () => new Devs.Project._1.Line());
#endif
