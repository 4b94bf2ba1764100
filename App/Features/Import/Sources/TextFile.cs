using System.Text;

namespace TwoFactorBlazor.Features.Import.Sources;

/// <summary>A text file in the encoding of its byte-order mark, else in the one that the admin names, else in UTF-8.</summary>
/// <param name="Opening">Enough of the text to tell its kind by.</param>
internal sealed record TextFile(string Path, Encoding Encoding, int MarkLength, string Opening)
{
    /// <summary>Reads it through, so that no later pass meets a byte that is not of its encoding.</summary>
    /// <param name="start">Its first bytes.</param>
    public static TextFile Open(string path, byte[] start, string? encodingName)
    {
        var encoding = Strict(MarkedIn(start) ?? encodingName ?? "utf-8");
        var markLength = start.AsSpan().StartsWith(encoding.Preamble) ? encoding.Preamble.Length : 0;
        try
        {
            using var reader = new StreamReader(UserFile.OpenBytes(path), encoding, detectEncodingFromByteOrderMarks: false);
            var block = new char[64 * 1024];
            var opening = new string(block, 0, reader.ReadBlock(block));
            while (!reader.EndOfStream)
            {
                reader.ReadBlock(block);
            }

            // UTF-16 without a mark can be valid UTF-8, with a zero beside each letter.
            return opening.Contains('\0')
                ? throw new ImportException(ProblemCode.ZeroBytes) { Need = ImportNeed.Encoding }
                : new TextFile(path, encoding, markLength, opening);
        }
        catch (DecoderFallbackException)
        {
            throw new ImportException(ProblemCode.WrongEncoding, encoding.WebName) { Need = ImportNeed.Encoding };
        }
    }

    public StreamReader OpenText() => new(UserFile.OpenBytes(Path), Encoding, detectEncodingFromByteOrderMarks: false);

    public Stream OpenAsUtf8()
    {
        var bytes = UserFile.OpenBytes(Path);
        bytes.Position = MarkLength;
        return Encoding is UTF8Encoding ? bytes : Encoding.CreateTranscodingStream(bytes, Encoding, Encoding.UTF8);
    }

    /// <summary>The reader leaves the encoding that it was given only for a mark.</summary>
    private static string? MarkedIn(byte[] start)
    {
        using var reader = new StreamReader(new MemoryStream(start), Encoding.Latin1, detectEncodingFromByteOrderMarks: true);
        reader.Peek();
        return reader.CurrentEncoding == Encoding.Latin1 ? null : reader.CurrentEncoding.WebName;
    }

    private static Encoding Strict(string name)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        try
        {
            return Encoding.GetEncoding(name, EncoderFallback.ExceptionFallback, DecoderFallback.ExceptionFallback);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            throw new ImportException(ProblemCode.UnknownEncoding) { Need = ImportNeed.Encoding };
        }
    }
}
