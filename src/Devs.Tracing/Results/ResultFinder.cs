using Devs.Inspection;
using Devs.Persistence;
using Devs.Reflection;

namespace Devs.Tracing.Results;

/// <summary>Finds the models that have results, and the things with results that the other models hold.</summary>
internal sealed class ResultFinder
{
    const int MaxItemsOfCollection = 10_000;

    readonly StateCodecs codecs = ReflectionCodecs.Create();

    /// <summary>How many models and objects the last search met.</summary>
    public long Effort { get; private set; }

    public List<ResultSource> FindIn(DevsModel top)
    {
        Effort = 0;
        return
        [
            .. top.Inspect()
                .AndDescendants()
                .SelectMany(SourcesOf)
                .DistinctBy(source => (object)source.Measurer, ReferenceEqualityComparer.Instance),
        ];
    }

    IEnumerable<ResultSource> SourcesOf(DevsModel model)
    {
        Effort++;
        if (model is IHasResults measurer)
            return [new(model, Member: null, measurer)];
        return model is ICellSpace ? [] : Search(model);
    }

    List<ResultSource> Search(DevsModel model)
    {
        var search = new StateSearch(codecs)
        {
            KeepsPaths = true,
            SkippedTraits = StateTraits.Hidden | StateTraits.Setting | StateTraits.Component,
            MaxItems = MaxItemsOfCollection,
            StopsAt = static value => value is IHasResults,
        };
        try
        {
            codecs.Visit(model, search);
            var found = search.Find<IHasResults>();

            // The search takes the last member first.
            found.Reverse();
            return found.ConvertAll(measurer => new ResultSource(model, search.PathOf(measurer), measurer));
        }
        catch (Exception fault)
        {
            return [new(model, Member: null, new Unreadable(fault))];
        }
        finally
        {
            Effort += search.Effort;
        }
    }
}

/// <summary>Something that has results, and its place in the run.</summary>
internal sealed record ResultSource(DevsModel Model, string? Member, IHasResults Measurer)
{
    public ResultSet Read()
    {
        try
        {
            return Measurer.ReadResults();
        }
        catch (Exception fault)
        {
            return new Unreadable(fault).ReadResults();
        }
    }
}

/// <summary>Stands for results whose code threw, since being watched must not make a run fail.</summary>
internal sealed class Unreadable(Exception fault) : IHasResults
{
    public ResultSet ReadResults() => new($"threw {fault.GetType().Name}", []);
}
