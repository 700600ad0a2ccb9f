using System.Reflection;
using System.Reflection.Emit;
using Devs.Code;
using Devs.Reflection;

namespace Devs.Analysis.Outside;

/// <summary>What the user's code reads that a search can neither restore nor watch, each as words for a verdict.</summary>
[RequiresUnreferencedCode(CodeReads.Reason)]
internal sealed class UnsearchedReads
{
    /// <summary>The wall clock, and members that are left out of the state.</summary>
    public SortedSet<string> Changing { get; } = new(StringComparer.Ordinal);

    /// <summary>Files, environment variables and the like, which usually stay the same.</summary>
    public SortedSet<string> Sources { get; } = new(StringComparer.Ordinal);

    public void Note(Instruction instruction, MethodBase within)
    {
        if (instruction.Operand is FieldInfo field && instruction.Code != OpCodes.Stfld && IsLeftOut(field))
            Add(Changing, $"the [Transient] {field.DeclaringType!.Name}.{ReflectionCodecs.SourceNameOf(field)}");
        if (instruction.Operand is not MethodBase { DeclaringType: not null } callee)
            return;

        if (OutsideCalls.ReadsWallClock(callee))
            Add(Changing, "the wall clock");
        else if (OutsideCalls.SourceOf(callee) is { } source)
            Add(Sources, source);

        // The stock models are known to keep their results apart from such things.
        void Add(SortedSet<string> reads, string read)
        {
            if (!Assemblies.IsPackage(within.Module.Assembly))
                reads.Add(read);
        }
    }

    // A class that stores its content through a property keeps its layout in transient fields, and restores them.
    static bool IsLeftOut(FieldInfo field)
    {
        var owner = field.DeclaringType!;
        if (field.IsStatic || !Assemblies.UsesCore(owner.Assembly) || !IsTransient(field))
            return false;
        var properties = owner.GetProperties(Instructions.Declared);
        return !properties.Any(property => property.CanWrite && property.IsDefined(typeof(StateAttribute)));
    }

    static bool IsTransient(FieldInfo field)
    {
        var name = ReflectionCodecs.SourceNameOf(field);
        var declarations = field.DeclaringType!.GetMember(name, Instructions.Declared);
        return declarations.Any(member => member.IsDefined(typeof(TransientAttribute)));
    }
}
