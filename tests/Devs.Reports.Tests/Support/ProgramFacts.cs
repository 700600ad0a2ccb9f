namespace Devs.Reports.Tests.Support;

sealed class BrowserFactAttribute : FactAttribute
{
    public BrowserFactAttribute() =>
        Skip = Programs.Chromium is null ? "No Chromium was found on PATH or in the variable CHROMIUM." : null;
}

sealed class GraphvizFactAttribute : FactAttribute
{
    public GraphvizFactAttribute() => Skip = Programs.Graphviz is null ? "Graphviz's dot was not found on PATH." : null;
}
