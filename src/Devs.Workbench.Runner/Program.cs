using Devs.Workbench.Runner;
using Devs.Workbench.Runner.Loading;

// The only argument is the built assembly of the project. A CD++ model needs none.
using var pipe = new Pipe();
CommandLoop.Run(pipe, request => new ModelSource(request, args is [var path] ? ProjectAssembly.Load(path) : null));

// A thread that the model has started must not keep the process alive.
Environment.Exit(0);
