using System.Net;
using System.Text;

namespace Devs.Experiments.Page;

/// <summary>
/// HTML or SVG that is being written. Whatever is put into its holes stays text, unless it is markup.
/// </summary>
internal sealed class Markup
{
    readonly StringBuilder text = new();

    public Markup() { }

    public Markup(FormattableString start) => Add(start);

    public static Markup Verbatim(string html)
    {
        var markup = new Markup();
        markup.text.Append(html);
        return markup;
    }

    public Markup Add(FormattableString more)
    {
        text.Append(more.ToString(Encoder.Instance));
        return this;
    }

    public Markup AddEach<T>(IEnumerable<T> items, Func<T, FormattableString> write)
    {
        foreach (var item in items)
            Add(write(item));
        return this;
    }

    public override string ToString() => text.ToString();

    sealed class Encoder : IFormatProvider, ICustomFormatter
    {
        public static readonly Encoder Instance = new();

        public object GetFormat(Type? formatType) => this;

        public string Format(string? format, object? arg, IFormatProvider? formatProvider) =>
            arg switch
            {
                Markup markup => markup.ToString(),
                IFormattable value => WebUtility.HtmlEncode(value.ToString(format, CultureInfo.InvariantCulture)),
                _ => WebUtility.HtmlEncode(arg?.ToString() ?? ""),
            };
    }
}
