using System.Text;
using System.Text.RegularExpressions;
using TwoFactorBlazor.Features.Import.Exporting;

namespace TwoFactorBlazor.Features.Import.Sources;

/// <summary>Recognises a file by signs in its content, whatever it is called. No kind is a fallback.</summary>
internal static partial class FileKinds
{
    private const int StartLength = 4096;

    public static UserFile Open(string path, ImportOptions options)
    {
        var start = ReadStart(path);
        if (start.AsSpan().StartsWith("SQLite format 3\0"u8))
        {
            return SqliteFile.Open(path, start, options);
        }

        if (options.Table is not null)
        {
            throw new ImportException(ProblemCode.TableWithoutDatabase);
        }

        if (start is [(byte)'P', (byte)'K', 3, 4, ..])
        {
            return Workbook.Open(path, options);
        }

        if (start is [0xD0, 0xCF, 0x11, 0xE0, ..])
        {
            throw new ImportException(ProblemCode.OldSpreadsheet);
        }

        if (start is [0x1F, 0x8B, ..])
        {
            throw new ImportException(ProblemCode.Gzip);
        }

        return OpenText(TextFile.Open(path, start, options.Encoding), options);
    }

    /// <summary>As <c>users export</c> begins its file.</summary>
    public static bool IsOwnExport(string path) => OwnExportStart().IsMatch(Encoding.UTF8.GetString(ReadStart(path)));

    private static byte[] ReadStart(string path)
    {
        using var stream = UserFile.OpenBytes(path);
        if (!stream.CanSeek)
        {
            throw new ImportException(ProblemCode.Pipe);
        }

        if (stream.Length > UserFile.MaxBytes)
        {
            throw new ImportException(ProblemCode.TooLarge);
        }

        var start = new byte[StartLength];
        return start[..stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false)];
    }

    private static UserFile OpenText(TextFile text, ImportOptions options)
    {
        var opening = text.Opening;
        if (string.IsNullOrWhiteSpace(opening))
        {
            throw new ImportException(ProblemCode.Empty);
        }

        if (Json().IsMatch(opening))
        {
            return OwnExportFile.Open(text, options) ?? JsonKinds.Open(text, options);
        }

        if (WhatWeDoNotRead(opening) is { } kind)
        {
            throw new ImportException(options.IsLinking ? ProblemCode.KindNotReadForClient : ProblemCode.KindNotRead, kind);
        }

        return PrintedRows.Open(text, options) ?? CsvRows.Open(text, options) ?? throw TableFile.NoHeader(options);
    }

    private static string? WhatWeDoNotRead(string opening) => opening switch
    {
        _ when opening.TrimStart().StartsWith("<?xml", StringComparison.Ordinal) => "XML",
        _ when opening.Contains("-[ RECORD 1 ]", StringComparison.Ordinal) => "psql's expanded output",
        _ when Ldif().IsMatch(opening) => "LDIF",
        _ when Yaml().IsMatch(opening) => "YAML",
        _ when Sql().IsMatch(opening) => "an SQL dump",
        _ => null,
    };

    [GeneratedRegex(
        @"\A(\s|//[^\n]*\n|/\*([^*]|\*+[^*/])*\*+/)*(\{\s*[""}/]|\[\s*[{\]/""])",
        RegexOptions.NonBacktracking)]
    private static partial Regex Json();

    [GeneratedRegex($@"\A\uFEFF?\s*\{{\s*""format""\s*:\s*""{ExportedUser.Format}""")]
    private static partial Regex OwnExportStart();

    [GeneratedRegex(@"^dn:: ?\S|^dn: \w+=", RegexOptions.Multiline)]
    private static partial Regex Ldif();

    // A key or item on one line, and an indented key on the next.
    [GeneratedRegex(
        @"\A(\s*(#[^\n]*|---)\s*\n)*\s*([\w-]+:|- [\w-]+:[^\n]*)\s*\n(\s*#[^\n]*\n)*[ ]+(- )?['""]?[\w.@-]+['""]?:",
        RegexOptions.NonBacktracking)]
    private static partial Regex Yaml();

    [GeneratedRegex(@"^(CREATE TABLE|INSERT INTO|COPY \S+ \()", RegexOptions.Multiline)]
    private static partial Regex Sql();
}
