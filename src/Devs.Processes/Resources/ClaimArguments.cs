using System.Diagnostics.CodeAnalysis;
using System.Reflection;

namespace Devs.Processes;

/// <summary>The claims among the arguments of an <c>async</c> method, which its process takes over.</summary>
internal static class ClaimArguments<[DynamicallyAccessedMembers(Claims.Parameters)] TStateMachine>
{
    static readonly FieldInfo[] Fields = Array.FindAll(typeof(TStateMachine).GetFields(), field =>
        field.FieldType == typeof(Claim)
    );

    /// <summary>A constant to the JIT, so that other methods pay nothing.</summary>
    public static readonly bool Exist = Fields.Length != 0;

    public static void HandOver(Scheduler scheduler, object machine, Frame root)
    {
        foreach (var field in Fields)
        {
            // A claim of another model's is only a message here, to be sent back some time.
            var claim = (Claim)field.GetValue(machine)!;
            if (claim.Held is { } seizure && Claims.FirstResourceOf(seizure)?.Owner == scheduler)
                Claims.HandOver(scheduler, seizure, root);
        }
    }
}
