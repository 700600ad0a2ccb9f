using Devs.Inspection;

namespace Devs.Library;

/// <summary>For checks that look at a whole run.</summary>
internal static class ModelTree
{
    public static DevsModel Root(this DevsModel model)
    {
        while (model.Inspect().Parent is { } parent)
            model = parent;
        return model;
    }
}
