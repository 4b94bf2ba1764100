using System.Text;

namespace TwoFactorBlazor.Features.Import;

/// <summary>
/// A text file and its encoding: the one it marks, else the one asked for, else the one it plainly has.
/// </summary>
internal sealed record TextFile(string Path, Encoding Encoding, int MarkLength, string? Note = null)
{
    private static readonly Encoding _utf8 =
        new UTF8Encoding(encoderShouldEmitUTF8Identifier: true, throwOnInvalidBytes: true);
    private static readonly Encoding[] _marked =
    [
        _utf8,
        Encoding.UTF32,
        new UTF32Encoding(bigEndian: true, byteOrderMark: true),
        Encoding.Unicode,
        Encoding.BigEndianUnicode,
    ];

    /// <summary>The first two characters that are not white space.</summary>
    public string Opening => string.Concat(Characters().Where(c => !char.IsWhiteSpace(c)).Take(2));

    public static TextFile Detect(string path, byte[] start, string? encodingName)
    {
        var marked = Array.Find(_marked, encoding => start.AsSpan().StartsWith(encoding.Preamble));
        var file = marked is not null ? new TextFile(path, marked, marked.Preamble.Length)
            : new TextFile(path, encodingName is not null ? Named(encodingName) : Utf16In(start) ?? _utf8, 0);
        if (file.IsValid())
        {
            return file;
        }

        if (marked is not null || encodingName is not null)
        {
            throw new ImportException(
                $"Parts of the file are not valid {file.Encoding.WebName}. Save it again as UTF-8.");
        }

        // In Western text, letters outside ASCII stand among plain ones. A run of them is another script, or UTF-8 with
        // a flaw.
        var western = new TextFile(
            path,
            Named("windows-1252"),
            0,
            "The file is not UTF-8, so it was read as Windows-1252. If names look wrong, name its encoding.");
        var run = 0;
        var previous = ' ';
        foreach (var c in western.Characters())
        {
            run = c > 127 && c != '\u00A0' ? run + 1 : 0;
            if (run > 3 || c is >= '\u0080' and <= '\u009F' || (previous == 'Ã' && c is >= '\u00A0' and <= '\u00BF'))
            {
                throw new ImportException("The file is neither UTF-8 nor Western European text, and does not say what it is. Save it as UTF-8, or name its encoding, such as windows-1251.");
            }

            previous = c;
        }

        return western;
    }

    public StreamReader OpenText() => new(OpenBytes(), Encoding, detectEncodingFromByteOrderMarks: false);

    public Stream OpenAsUtf8() =>
        Encoding.CodePage == _utf8.CodePage
            ? OpenBytes()
            : Encoding.CreateTranscodingStream(OpenBytes(), Encoding, _utf8);

    private static Encoding Named(string name)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        try
        {
            return Encoding.GetEncoding(name, EncoderFallback.ExceptionFallback, DecoderFallback.ExceptionFallback);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            throw new ImportException(
                "That is not the name of an encoding. Use one such as utf-8, windows-1251 or shift_jis.",
                error);
        }
    }

    // Mostly ASCII, UTF-16 has a zero in every other byte.
    private static Encoding? Utf16In(byte[] start)
    {
        if (start.Where((b, i) => b == 0 && i % 2 == 1).Count() > start.Length / 4)
        {
            return Encoding.Unicode;
        }

        if (start.Where((b, i) => b == 0 && i % 2 == 0).Count() > start.Length / 4)
        {
            return Encoding.BigEndianUnicode;
        }

        return null;
    }

    private FileStream OpenBytes() => new(
        Path,
        FileMode.Open,
        FileAccess.Read,
        FileShare.ReadWrite | FileShare.Delete,
        64 * 1024)
    { Position = MarkLength };

    private IEnumerable<char> Characters()
    {
        using var reader = OpenText();
        while (reader.Read() is >= 0 and var c)
        {
            yield return (char)c;
        }
    }

    private bool IsValid()
    {
        using var reader = OpenText();
        var block = new char[32 * 1024];
        try
        {
            while (!reader.EndOfStream)
            {
                reader.ReadBlock(block);
            }

            return true;
        }
        catch (DecoderFallbackException)
        {
            return false;
        }
    }
}
