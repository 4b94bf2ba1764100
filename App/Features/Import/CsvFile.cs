using System.Globalization;
using System.Text.RegularExpressions;
using CsvHelper;
using CsvHelper.Configuration;

namespace TwoFactorBlazor.Features.Import;

/// <summary>
/// CSV as people save it. The header is the row near the top that has most of our headings, under any common separator.
/// </summary>
internal sealed partial class CsvFile : UserFile
{
    private const int HeaderWithin = 30;
    private const int MaxCellLength = 20_000;

    private static readonly string[] _separators = [",", ";", "\t", "|"];
    private static readonly char[] _listSeparators = [';', ',', '|', '\n', '\r'];
    private static readonly char[] _listWrappers = [' ', '\t', '[', ']', '{', '}', '"', '\''];

    private readonly TextFile _text;
    private readonly string _separator;
    private readonly int _headerRow;
    private readonly string[] _header;
    private readonly CsvColumns _columns;

    public CsvFile(TextFile text)
    {
        _text = text;
        var candidates = _separators.SelectMany(separator => Rows(separator, lenient: true).Take(HeaderWithin)
            .Select(row => (Separator: separator, row.Number, row.Cells, Score: CsvColumns.Score(row.Cells))));
        (_separator, _headerRow, _header, _) = candidates
            .Where(row => row.Score > 0)
            .DefaultIfEmpty()
            .MaxBy(row => (row.Score, row.Cells?.Length));
        if (_header is null)
        {
            throw new ImportException(text.Opening.Length == 0
                ? "The file is empty."
                : $"The file is no Identity database or Keycloak export, and as CSV none of its first {HeaderWithin} rows has a column named email.");
        }

        _columns = new CsvColumns(_header);
        if (_columns.Ignored.Any())
        {
            Notes.Add($"These columns are not imported: {string.Join(", ", _columns.Ignored)}.");
        }
    }

    public override string Kind => "CSV";

    public override IEnumerable<ImportedUser> Read() =>
        Rows(_separator, lenient: false)
            .Where(row => row.Number > _headerRow && !row.Cells.SequenceEqual(_header))
            .Select(row => Read(row.Number, row.Cells, row.IsEnded));

    private ImportedUser Read(int number, string[] cells, bool isEnded)
    {
        var user = new ImportedUser(number);
        user.SetEmail(Heading(Column.Email), Cell(Column.Email));

        // Cells have slipped out of their columns, and a secret may be lost among them.
        if (cells.Skip(_columns.Count).Any(cell => cell.Length > 0))
        {
            user.Refuse(
                $"{_columns.Count + 1}",
                "The row has more cells than the header. A value that contains the separator needs quotes around it.");
            return user;
        }

        if (cells.Length < _columns.Count && !isEnded)
        {
            user.Refuse(
                $"{cells.Length + 1}",
                "The file ends in the middle of this row. If it is whole, end it with a line break.");
        }

        user.SetName(
            Heading(Column.Name),
            Cell(Column.Name) is { Length: > 0 } name ? name : $"{Cell(Column.FirstName)} {Cell(Column.LastName)}");
        user.AddRoles(Heading(Column.Roles), Items(Cell(Column.Roles)));
        user.SetPassword(Heading(Column.PasswordHash), () => HashText.Read(Cell(Column.PasswordHash)));
        user.Disabled = Flag(Column.Disabled) == true || Flag(Column.Active) == false;

        var twoFactor = Flag(Column.TwoFactor);
        var codes = Cell(Column.BackupCodes);
        var backupCodes = codes.AsSpan().ContainsAny(_listSeparators) ? Items(codes) : Items(codes.Replace(' ', ';'));
        if (twoFactor == false)
        {
            user.Notes.AddRange(Cell(Column.TotpSecret).Length > 0
                ? ["Two-factor sign-in is marked as off, so the secret is left out."]
                : []);
        }
        else if (Cell(Column.TotpSecret) is { Length: > 0 } secret)
        {
            user.AddAuthenticator(Heading(Column.TotpSecret), () => TotpText.Read(secret));
            user.AddBackupCodes(Heading(Column.BackupCodes), backupCodes);
        }
        else if (twoFactor == true || backupCodes.Count > 0)
        {
            user.Refuse(
                Heading(Column.TotpSecret),
                "The user has two-factor sign-in or backup codes, but there is no authenticator secret to carry over.");
        }
        else if (_columns.StraySecretIn(cells) is { } column)
        {
            user.Refuse(
                $"{column}",
                "This looks like an authenticator secret. Name the column totp_secret if it is one, or else remove it.");
        }

        return user;

        string Cell(Column column) => _columns.In(cells, column);

        string Heading(Column column) => _columns.HeadingOf(column);

        bool? Flag(Column column)
        {
            bool? flag = null;
            user.Try(Heading(column), () => flag = Cell(column).ToLowerInvariant() switch
            {
                "" => null,
                "true" or "t" or "yes" or "y" or "1" or "x" or "wahr" or "vrai" => true,
                "false" or "f" or "no" or "n" or "0" or "falsch" or "faux" => false,
                _ => throw new BadValueException("Write yes or no, true or false, or 1 or 0."),
            });
            return flag;
        }
    }

    /// <summary>The items of a list in one cell, also where it is written as a JSON or PostgreSQL array.</summary>
    private static List<string> Items(string cell) =>
        [.. cell.Split(_listSeparators).Select(item => item.Trim(_listWrappers)).Where(item => item.Length > 0)];

    /// <summary>The rows that are not empty.</summary>
    /// <param name="lenient">
    /// The separator is only being tried, so a row that cannot be read just ends the rows.
    /// </param>
    private IEnumerable<(int Number, string[] Cells, bool IsEnded)> Rows(string separator, bool lenient)
    {
        using var parser = new CsvParser(_text.OpenText(), new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = separator,
            IgnoreBlankLines = false,
            TrimOptions = TrimOptions.Trim,
            MaxFieldSize = MaxCellLength,
            BadDataFound = null,
            ExceptionMessagesContainRawData = false,
        });
        while (Next() is { } cells)
        {
            if (Array.Exists(cells, cell => cell.Length > 0))
            {
                yield return (parser.Row, cells, parser.RawRecord is [.., '\n' or '\r']);
            }
        }

        string[]? Next()
        {
            try
            {
                if (!parser.Read())
                {
                    return null;
                }

                if (lenient || !SwallowsRows(parser.RawRecord))
                {
                    return Array.ConvertAll(parser.Record ?? [], cell =>
                        cell.Trim().Trim('\uFEFF', '\u200B', '\u001A'));
                }

                throw new ImportException($"Row {parser.Row} has a quote that is never closed in its own row, so the rows after it cannot be told apart.");
            }
            catch (CsvHelperException error)
            {
                if (lenient)
                {
                    return null;
                }

                throw new ImportException(
                    $"Row {parser.Row} has a cell of more than {MaxCellLength} characters. A quote may not be closed.",
                    error);
            }
        }
    }

    /// <summary>
    /// A cell may have line breaks, but not an open quote, nor a line that has an address as a cell of its own.
    /// </summary>
    private static bool SwallowsRows(string record) => record.AsSpan().TrimEnd().ContainsAny('\n', '\r')
        && (record.AsSpan().Count('"') % 2 == 1 || record
            .Split('"')
            .Where((_, place) => place % 2 == 1)
            .Any(quoted => AddressAfterLineBreak().IsMatch(quoted)));

    [GeneratedRegex(@"[\r\n](.*[,;|\t])?[^\s,;|@]+@[^\s,;|@]+[,;|\t]", RegexOptions.NonBacktracking)]
    private static partial Regex AddressAfterLineBreak();
}
