return Devs.Orleans.ClusterApp.Run(args, Devs.CallCentre.Staffing.Experiment());
