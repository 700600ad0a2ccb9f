namespace Devs.CdPlusPlus.Importing;

/// <summary>Writes what a file tells of a C++ class: its ports and its parameters.</summary>
[RequiresUnreferencedCode(CdppFile.Imports)]
internal static class SkeletonWriter
{
    /// <summary>A parameter is a number if it is a number or a time in every instance.</summary>
    public static void FindParameters(ModelClass type)
    {
        var values = type.Instances.OfType<AtomicPart>().SelectMany(ValuesOf);
        foreach (var texts in values.GroupBy(value => value.Key, value => value.Text))
        {
            var isNumber = texts.All(text => NumberOf(text) is not null);
            type.Parameters.Add((texts.Key, type.Members.Field(texts.Key), isNumber));
        }
    }

    public static IEnumerable<string> Arguments(ModelClass type, AtomicPart instance)
    {
        foreach (var (key, text) in ValuesOf(instance))
        {
            var parameter = type.Parameters.Find(parameter => parameter.Key == key);
            var literal = parameter.IsNumber ? Literal.Of(NumberOf(text)!.Value) : Literal.Quote(text);
            yield return $"{parameter.Name}: {literal}";
        }
    }

    public static void Write(CodeWriter code, ModelClass type, Func<Part, string, bool, bool> isLinked)
    {
        var parameters = string.Join(
            ", ",
            type.Parameters.Select(parameter => $"{TypeOf(parameter.IsNumber)} {parameter.Name} = null")
        );
        var parameterList = parameters == "" ? "" : $"({parameters})";
        code.Lines("[Atomic]", $"public sealed partial class {type.Name}{parameterList}");
        code.Enclose(() =>
        {
            type.WritePorts(code, isLinked);
            code.Paragraph(
                type.Parameters.Select(parameter =>
                    $"public {TypeOf(parameter.IsNumber)} {type.Members.Pascal(parameter.Key)} => {parameter.Name};"
                )
            );
            code.Method(
                "[Initialize]",
                $"void {type.Members.Pascal("Start")}()",
                [$"throw new NotImplementedException(\"{type.Name} is only a skeleton.\");"]
            );
        });
    }

    static string TypeOf(bool isNumber) => isNumber ? "double?" : "string?";

    static double? NumberOf(string text) =>
        Literals.TryNumber(text, out var number) || CdppTime.TryParse(text, out number) ? number : null;

    static IEnumerable<(string Key, string Text)> ValuesOf(AtomicPart instance)
    {
        if (instance.Parameters is null)
            yield break;

        foreach (var entries in instance.Parameters.Entries.GroupBy(entry => entry.Key.Name))
        {
            var words = entries.SelectMany(entry => entry.Values);
            yield return (entries.Key, string.Join(' ', words.Select(word => word.Text)));
        }
    }
}
