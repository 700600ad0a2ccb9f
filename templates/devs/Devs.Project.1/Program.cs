return Devs.Hosting.ModelApp.Run(args, () => new Devs.Project._1.Line());
