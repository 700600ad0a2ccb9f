using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Json;

namespace Devs.Tracing.Format;

/// <summary>
/// JSON as UTF-8, for the records that come by the million. Unlike <see cref="Utf8JsonWriter"/>, it takes pieces that
/// were encoded earlier, and can take back what was written.
/// </summary>
internal sealed class JsonBuffer
{
    const int MaxNumberLength = 32;

    // From here on, .NET writes a whole double with an exponent.
    const double MaxPlainWhole = 1e15;

    byte[] bytes = new byte[64];

    /// <summary>How many bytes it holds. Lowering it takes the last ones back.</summary>
    public int Length { get; set; }

    public ReadOnlySpan<byte> Written => bytes.AsSpan(0, Length);

    // Going through UTF-8 replaces half a surrogate pair, which JSON cannot hold.
    public static JsonEncodedText Escape(string text) =>
        JsonEncodedText.Encode(Encoding.UTF8.GetBytes(text), Json.WriterOptions.Encoder);

    /// <summary>Room for at least so many more bytes. Raise <see cref="Length"/> by those that were used.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<byte> Room(int count)
    {
        if (bytes.Length - Length < count)
            Grow(count);
        return bytes.AsSpan(Length);
    }

    /// <inheritdoc cref="Room"/>
    public Memory<byte> RoomAsMemory(int count)
    {
        Room(count);
        return bytes.AsMemory(Length);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Write(char punctuation)
    {
        Room(1)[0] = (byte)punctuation;
        Length++;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Write(ReadOnlySpan<byte> json)
    {
        json.CopyTo(Room(json.Length));
        Length += json.Length;
    }

    public void WriteJson(string json) =>
        Length += Encoding.UTF8.GetBytes(json, Room(Encoding.UTF8.GetMaxByteCount(json.Length)));

    /// <summary>Writes a comma, unless this is the start of an object or array.</summary>
    public void Separate()
    {
        if (bytes[Length - 1] is not ((byte)'{' or (byte)'['))
            Write(',');
    }

    /// <summary>Starts a member of an object.</summary>
    public void WriteName(string name)
    {
        Separate();
        WriteString(name);
        Write(':');
    }

    public void WriteString(string text)
    {
        if (TryWriteUnescaped(text))
            return;

        Write('"');
        Write(Escape(text).EncodedUtf8Bytes);
        Write('"');
    }

    public void WriteNumber(long number)
    {
        number.TryFormat(Room(MaxNumberLength), out var written, provider: CultureInfo.InvariantCulture);
        Length += written;
    }

    public void WriteNumber(double number)
    {
        if (!double.IsFinite(number))
        {
            WriteString(TraceText.Of(number));
        }
        else if (double.IsInteger(number) && double.IsPositive(number) && number < MaxPlainWhole)
        {
            WriteNumber((long)number);
        }
        else
        {
            number.TryFormat(Room(MaxNumberLength), out var written, provider: CultureInfo.InvariantCulture);
            Length += written;
        }
    }

    public override string ToString() => Encoding.UTF8.GetString(Written);

    // Nearly all strings are short names, for which one plain loop is quicker than a search and a conversion.
    bool TryWriteUnescaped(string text)
    {
        var room = Room(text.Length + 2);
        room[0] = (byte)'"';
        for (var index = 0; index < text.Length; index++)
        {
            var letter = text[index];
            if (letter is < ' ' or > '~' or '"' or '\\')
                return false;
            room[index + 1] = (byte)letter;
        }

        room[text.Length + 1] = (byte)'"';
        Length += text.Length + 2;
        return true;
    }

    void Grow(int count) =>
        Array.Resize(ref bytes, checked(Length + Math.Max(count, Math.Min(bytes.Length, Array.MaxLength - Length))));
}
