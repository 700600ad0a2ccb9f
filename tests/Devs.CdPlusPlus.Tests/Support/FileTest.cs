namespace Devs.CdPlusPlus.Tests.Support;

public abstract class FileTest : IDisposable
{
    readonly string folder = Directory.CreateTempSubdirectory("devs-cdpp-").FullName;

    public void Dispose()
    {
        Directory.Delete(folder, recursive: true);
        GC.SuppressFinalize(this);
    }

    protected string Write(string name, string text)
    {
        File.WriteAllText(Path.Combine(folder, name), text);
        return Path.Combine(folder, name);
    }

    /// <summary>Runs a model on two engines and as imported C#, which must all agree.</summary>
    private protected async Task<Outcome> Run(string model, double until, string events = null)
    {
        var (path, eventsPath) = (Write("model.ma", model), events is null ? null : Write("model.ev", events));
        var outcome = Outcome.OfLoaded(path, eventsPath, until);

        Assert.Equal(outcome, Outcome.OfLoaded(path, eventsPath, until, EngineKind.Reference));
        Assert.Equal(outcome, await Outcome.OfImported(path, eventsPath, until));
        return outcome;
    }
}
