using System.Reflection;

namespace Devs.Code;

internal static class StaticValue
{
    /// <summary>
    /// What a static field holds. Null if its class cannot be initialized: no model has the value then, and a run that
    /// needs it will fail and say why.
    /// </summary>
    public static object? Of(FieldInfo field)
    {
        try
        {
            return field.GetValue(null);
        }
        catch (Exception fault) when (fault is TargetInvocationException or TypeInitializationException)
        {
            return null;
        }
    }
}
