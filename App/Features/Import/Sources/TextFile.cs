using System.Text;

namespace TwoFactorBlazor.Features.Import.Sources;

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

    /// <summary>Enough of the text to tell its kind by.</summary>
    public string Opening
    {
        get
        {
            using var reader = OpenText();
            var block = new char[64 * 1024];
            return new string(block, 0, reader.ReadBlock(block));
        }
    }

    public static TextFile Detect(string path, byte[] start, string? encodingName)
    {
        if (Array.Find(_marked, encoding => start.AsSpan().StartsWith(encoding.Preamble)) is { } marked)
        {
            return RequireValid(new TextFile(path, marked, marked.Preamble.Length));
        }

        if (encodingName is not null)
        {
            return RequireValid(new TextFile(path, Named(encodingName), MarkLength: 0));
        }

        var unicode = new TextFile(path, Utf16In(start) ?? _utf8, MarkLength: 0);
        if (unicode.IsValid())
        {
            return unicode;
        }

        var western = new TextFile(
            path,
            Named("windows-1252"),
            MarkLength: 0,
            "The file is not UTF-8, so it was read as Windows-1252. If names look wrong, name its encoding.");
        if (!western.LooksWestern())
        {
            throw new ImportException("The file is neither UTF-8 nor Western European text, and does not say what it is. Save it as UTF-8, or name its encoding, such as windows-1250 or windows-1251.");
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

    private static TextFile RequireValid(TextFile file)
    {
        if (!file.IsValid())
        {
            throw new ImportException(
                $"Parts of the file are not valid {file.Encoding.WebName}. Save it again as UTF-8.");
        }

        return file;
    }

    /// <summary>Signs that are in no name, which is what the letters of Central Europe's code page turn into.</summary>
    private static bool IsSignInWord(char first, char second)
    {
        const string Signs = "£¥¦¨¬¯±³µ¶¸¹¼¾×÷";
        return (Signs.Contains(first) && char.IsLetter(second))
            || (char.IsLetter(first) && $"{Signs}¿¡".Contains(second));
    }

    /// <summary>
    /// In Western text, letters outside ASCII stand among plain ones. A run of them is another script.
    /// </summary>
    private bool LooksWestern()
    {
        const int LongestRun = 3;
        var run = 0;
        var previous = ' ';
        foreach (var c in Characters())
        {
            run = char.IsAscii(c) || c == '\u00A0' ? 0 : run + 1;
            var isUndefined = c is >= '\u0080' and <= '\u009F';
            var isFlawedUtf8 = previous == 'Ã' && c is >= '\u00A0' and <= '\u00BF';
            var isOdd = (run > 0 || !char.IsAscii(previous)) && IsSignInWord(previous, c);
            if (run > LongestRun || isUndefined || isFlawedUtf8 || isOdd)
            {
                return false;
            }

            previous = c;
        }

        return true;
    }

    private FileStream OpenBytes() =>
        new(Path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, 64 * 1024)
        {
            Position = MarkLength,
        };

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
