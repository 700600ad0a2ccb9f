using Devs.Workbench.Runner;
using Devs.Workbench.Runner.Loading;

// It starts in the project's folder. The only argument is the project's built assembly, which a CD++ model does not need.
var folder = Environment.CurrentDirectory;
using var pipe = new Pipe();
CommandLoop.Run(pipe, request => new ModelSource(
    request,
    args is [var path] ? ProjectAssembly.Load(path) : null,
    folder
));

// A thread that the model has started must not keep the process alive.
Environment.Exit(0);
