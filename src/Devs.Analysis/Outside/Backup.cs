using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text;
using Devs.Code;
using Devs.Reflection;

namespace Devs.Analysis.Outside;

/// <summary>
/// What the fields of some objects hold now, so that a change can be found or undone. Unlike a snapshot it copies no
/// object, and so puts back the very ones that were there.
/// </summary>
/// <param name="enters">Whether to look into an object.</param>
[RequiresUnreferencedCode(CodeReads.Reason)]
internal sealed class Backup(Func<object, bool> enters)
{
    const BindingFlags Own = Instructions.Declared & ~BindingFlags.Static;

    readonly List<Slot> slots = [];
    readonly Queue<(object Value, string Name)> pending = [];

    // Each object, in the order found, with the collection that it is a part of.
    readonly OrderedDictionary<object, object?> found = new(ReferenceEqualityComparer.Instance);

    /// <summary>The objects that were found, entered or not.</summary>
    public IEnumerable<object> Objects => found.Keys;

    /// <summary>How many values a comparison reads.</summary>
    public long Size { get; private set; }

    /// <summary>Adds an object with all that it leads to. A function leads to the variables and statics that it uses.</summary>
    public Backup Add(object? root)
    {
        Find(root, "an object", collection: null);
        return Drain();
    }

    public Backup AddStatics(CodeReads reads)
    {
        NoteStatics(reads);
        return Drain();
    }

    /// <summary>The name of a variable or static whose content has changed, or null.</summary>
    public string? FindChange() => slots.Find(slot => slot.HasChanged())?.Name;

    public void PutBack() => slots.ForEach(slot => slot.PutBack());

    /// <summary>Forgets all but the fields of some objects, and what the collections among them are made of.</summary>
    public void KeepOnly(IReadOnlySet<object> objects)
    {
        HashSet<object> kept = new(ReferenceEqualityComparer.Instance);
        foreach (var (value, collection) in found)
        {
            if (objects.Contains(value) || (collection is not null && kept.Contains(collection)))
                kept.Add(value);
        }
        slots.RemoveAll(slot => slot.Holder is null || !kept.Contains(slot.Holder));
    }

    static bool IsFramework(Type type) => ReflectionCodecs.IsFramework(type.Assembly);

    // The rest of .NET's classes, such as streams and threads, are no data of the user's.
    static bool IsData(object value)
    {
        var type = value.GetType();
        if (type.IsValueType || type.IsArray || value is DevsModel or Delegate)
            return true;
        if (!IsFramework(type))
            return type.Assembly != Assemblies.Core && type.BaseType?.Assembly != Assemblies.Core;
        return value is ITuple or IStrongBox or StringBuilder || Framework.IsOfCollections(type);
    }

    static IEnumerable<FieldInfo> FieldsOf(Type? type)
    {
        for (; type is not null && (type.IsValueType || type.Assembly != Assemblies.Core); type = type.BaseType)
        {
            foreach (var field in type.GetFields(Own))
            {
                // A dictionary makes the views of its keys and values when they are first read.
                var isView =
                    IsFramework(type)
                    && field.FieldType.Name is "KeyCollection" or "ValueCollection" or "KeyList" or "ValueList";
                if (!isView && !field.FieldType.IsPointer && !field.FieldType.IsFunctionPointer)
                    yield return field;
            }
        }
    }

    Backup Drain()
    {
        while (pending.TryDequeue(out var next))
        {
            if (next.Value is Delegate function)
                NoteFunction(function, next.Name);
            else if (next.Value is Array array)
                NoteItems(array, next.Name);
            else
                NoteFields(next.Value, next.Name);
        }
        return this;
    }

    void Find(object? value, string name, object? collection)
    {
        if (value is null or string or Enum || value.GetType().IsPrimitive || !IsData(value))
            return;

        // A struct is compared as a whole where it lies, but may lead to objects.
        if (value is ValueType)
        {
            foreach (var field in FieldsOf(value.GetType()))
                Find(field.GetValue(value), name, collection);
        }
        else if (found.TryAdd(value, collection) && enters(value))
        {
            pending.Enqueue((value, name));
        }
    }

    void NoteFunction(Delegate function, string name)
    {
        foreach (var call in Delegate.EnumerateInvocationList(function))
        {
            var reads = new CodeReads([call.Method]);
            NoteStatics(reads);
            if (call.Target is { } scope && Lowered.IsCompilerGenerated(scope.GetType()))
                NoteVariables(scope, reads);
            else
                Find(call.Target, name, collection: null);
        }
    }

    void NoteVariables(object scope, CodeReads reads)
    {
        found.TryAdd(scope, null);
        foreach (var variable in FieldsOf(scope.GetType()).Where(reads.Uses))
        {
            if (Lowered.IsOuterLink(variable) && variable.GetValue(scope) is { } outer)
                NoteVariables(outer, reads);
            else if (Lowered.NameOf(variable) == Lowered.This)
                Find(variable.GetValue(scope), "this", collection: null);
            else if (Lowered.IsVariable(variable))
                NoteField(scope, variable, $"the variable {variable.Name}");
        }
    }

    void NoteStatics(CodeReads reads)
    {
        foreach (var field in reads.Statics)
        {
            try
            {
                NoteField(
                    null,
                    field,
                    $"the static {field.DeclaringType!.Name}.{ReflectionCodecs.SourceNameOf(field)}"
                );
            }
            catch (Exception fault) when (fault is TargetInvocationException or TypeInitializationException)
            {
                // No code can read a static of a class that cannot be initialized.
            }
        }
    }

    void NoteFields(object holder, string name)
    {
        foreach (var field in FieldsOf(holder.GetType()))
            NoteField(holder, field, name);
    }

    void NoteField(object? holder, FieldInfo field, string name)
    {
        var value = field.GetValue(holder);

        // A variable may keep the latest model that the search has created.
        var isModel =
            field.FieldType.IsAssignableTo(typeof(DevsModel)) && Lowered.IsCompilerGenerated(field.DeclaringType!);
        if (!isModel)
            slots.Add(new FieldSlot(holder, name, field, value));
        Size++;
        Find(value, name, IsFramework(field.DeclaringType!) ? holder : null);
    }

    void NoteItems(Array array, string name)
    {
        var itemType = array.GetType().GetElementType()!;
        if (itemType.IsPointer || itemType.IsFunctionPointer)
            return;

        slots.Add(new ArraySlot(array, name, (Array)array.Clone()));
        Size += array.Length;
        if (itemType.IsPrimitive)
            return;
        foreach (var item in array)
            Find(item, name, array);
    }

    abstract record Slot(object? Holder, string Name)
    {
        public abstract bool HasChanged();

        public abstract void PutBack();

        protected static bool AreSame(object? before, object? now) =>
            before is string ? before.Equals(now) : RuntimeHelpers.Equals(before, now);
    }

    sealed record FieldSlot(object? Holder, string Name, FieldInfo Field, object? Value) : Slot(Holder, Name)
    {
        public override bool HasChanged() => !AreSame(Value, Field.GetValue(Holder));

        public override void PutBack()
        {
            if (HasChanged())
                Field.SetValue(Holder, Value);
        }
    }

    sealed record ArraySlot(Array Items, string Name, Array Copy) : Slot(Items, Name)
    {
        public override bool HasChanged() => Copy.Cast<object?>().Zip(Items.Cast<object?>(), AreSame).Contains(false);

        public override void PutBack() => Array.Copy(Copy, Items, Copy.Length);
    }
}
