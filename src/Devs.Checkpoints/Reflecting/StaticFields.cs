using System.Reflection;
using System.Runtime.CompilerServices;

namespace Devs.Checkpoints.Reflecting;

/// <summary>Finds the static fields that may hold an object, alone or in an array.</summary>
[RequiresUnreferencedCode(ReflectionUse.Reason), RequiresDynamicCode(ReflectionUse.Reason)]
internal static class StaticFields
{
    const BindingFlags Static = Instructions.Declared & ~BindingFlags.Instance;

    static readonly ConditionalWeakTable<Assembly, FieldInfo[]> ByAssembly = [];
    static readonly ConditionalWeakTable<Type, Type[]> TypesWithin = [];

    /// <summary>The instances of a type that the static fields of simulation code, or of the type's own assembly, hold now.</summary>
    public static IEnumerable<(object Instance, SavedConstant Place, bool IsReadOnly)> Holding(Type type)
    {
        var assemblies = AppDomain
            .CurrentDomain.GetAssemblies()
            .Where(assembly =>
                !ReflectionCodecs.IsFramework(assembly)
                && (assembly == type.Assembly || Assemblies.IsSimulationCode(assembly))
            );
        var fields = assemblies.SelectMany(assembly => ByAssembly.GetValue(assembly, FieldsOf));
        if (type.IsConstructedGenericType && !ReflectionCodecs.IsFramework(type.Assembly))
            fields = fields.Concat(type.GetFields(Static));

        foreach (var field in fields.Where(field => MayHold(field.FieldType, type)))
        {
            var held = StaticValue.Of(field);
            var place = new SavedConstant(
                StateCodecs.NameOf(field.DeclaringType!),
                ReflectionCodecs.SourceNameOf(field),
                Index: -1
            );
            if (held?.GetType() == type)
                yield return (held, place, field.IsInitOnly);
            foreach (var (index, item) in (held as object?[] ?? []).Index())
            {
                if (item?.GetType() == type)
                    yield return (item, place with { Index = index }, field.IsInitOnly);
            }
        }
    }

    /// <summary>The values of the static fields whose declared types lead to this one, through members or items.</summary>
    public static IEnumerable<object> LeadingTo(Type type) =>
        AppDomain
            .CurrentDomain.GetAssemblies()
            .Where(assembly => !ReflectionCodecs.IsFramework(assembly) && Assemblies.IsSimulationCode(assembly))
            .SelectMany(assembly => ByAssembly.GetValue(assembly, FieldsOf))
            .Where(field =>
                TypesWithin
                    .GetValue(field.FieldType, TypesIn)
                    .Any(part => part != typeof(object) && part.IsAssignableFrom(type))
            )
            .Select(StaticValue.Of)
            .OfType<object>();

    static Type[] TypesIn(Type declared)
    {
        const int MaxTypes = 256;
        List<Type> types = [declared];
        HashSet<Type> seen = [];
        for (var next = 0; next < types.Count && next < MaxTypes; next++)
        {
            var type = types[next];
            if (
                type.IsSubclassOf(typeof(Delegate))
                || type.IsAssignableTo(typeof(DevsModel))
                || type.Assembly == typeof(Simulator).Assembly
            )
                continue;

            IEnumerable<Type> parts = type.HasElementType ? [type.GetElementType()!] : type.GenericTypeArguments;
            if (!ReflectionCodecs.IsFramework(type.Assembly))
                parts = parts.Concat(
                    type.GetFields(Instructions.Declared & ~BindingFlags.Static)
                        .Where(HasLoadableType)
                        .Select(field => field.FieldType)
                );
            types.AddRange(parts.Where(seen.Add));
        }
        return
        [
            .. seen.Where(type => !type.IsValueType && type != typeof(string) && !type.IsSubclassOf(typeof(Delegate))),
        ];
    }

    // Reading a field runs its class's static constructor, so a field that could hold anything at all is left unread.
    static bool MayHold(Type declared, Type type) =>
        declared == type
        || (declared != typeof(object) && declared.IsAssignableFrom(type))
        || (declared.IsSZArray && !declared.GetElementType()!.IsValueType && MayHold(declared.GetElementType()!, type));

    static FieldInfo[] FieldsOf(Assembly assembly) =>
        [
            .. TypesOf(assembly)
                .Where(holder => !holder.ContainsGenericParameters && holder.Name is not ['<', ..])
                .SelectMany(holder => holder.GetFields(Static))
                .Where(field => !field.IsLiteral && HasLoadableType(field)),
        ];

    static bool HasLoadableType(FieldInfo field)
    {
        try
        {
            return !field.FieldType.IsValueType;
        }
        catch (Exception fault) when (fault is IOException or TypeLoadException)
        {
            // No object of the run has a type whose assembly is missing.
            return false;
        }
    }

    static IEnumerable<Type> TypesOf(Assembly assembly)
    {
        try
        {
            return assembly.GetTypes();
        }
        catch (ReflectionTypeLoadException partly)
        {
            return partly.Types.OfType<Type>();
        }
    }
}
