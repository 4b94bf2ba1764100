using System.Text.RegularExpressions;
using TwoFactorBlazor.Features.Import.Sources;

namespace TwoFactorBlazor.Features.Import.Judging;

/// <summary>Reads yes and no, statuses, lists and bytes as databases and people write them.</summary>
internal static partial class CellText
{
    private static readonly char[] _listSeparators = [';', ',', '|', '\n', '\r'];
    private static readonly char[] _listWrappers = [' ', '\t', '[', ']', '{', '}', '"', '\''];

    /// <summary>Null if it is neither.</summary>
    public static bool? Flag(string text) => text.ToLowerInvariant() switch
    {
        "true" or "t" or "yes" or "y" or "1" or "-1" or "1.0" or "x" or "on" or "0x01" => true,
        "wahr" or "vrai" or "verdadero" or "ja" or "oui" or "sí" => true,
        "false" or "f" or "no" or "n" or "0" or "0.0" or "off" or "0x00" => false,
        "falsch" or "faux" or "falso" or "nein" or "non" => false,
        _ => null,
    };

    /// <summary>A yes or no, or the date on which it became so. Null if it is neither.</summary>
    public static bool? FlagOrDate(string text)
    {
        if (DateText.IsNone(text))
        {
            return false;
        }

        return DateText.Read(text) is null ? Flag(text) : true;
    }

    /// <summary>Whether a status lets its user in. Null if we do not know the word.</summary>
    public static bool? LetsIn(string status) => ColumnName.KeyOf(status) switch
    {
        "active" or "activated" or "enabled" or "ok" or "normal" or "confirmed" or "verified" or "approved" => true,
        "inactive" or "deactivated" or "disabled" or "suspended" or "banned" or "blocked" or "locked" => false,
        "lockedout" or "deleted" or "removed" or "archived" or "closed" or "terminated" or "frozen" => false,
        "deprovisioned" or "revoked" or "rejected" or "spam" => false,
        _ => null,
    };

    /// <summary>The items of a list in one cell, also where it is written as a JSON or PostgreSQL array.</summary>
    public static List<string> Items(Cell cell)
    {
        if (cell.IsItem)
        {
            return [cell.Value];
        }

        var isArray = cell.Value is ['[', .., ']'] or ['{', .., '}'];
        var items = isArray ? ArrayItem().Matches(cell.Value[1..^1]).Select(ItemOf) : cell.Value.Split(_listSeparators);
        return [.. items.Select(item => item.Trim(_listWrappers)).Where(item => item is not ("" or "NULL" or "null"))];
    }

    public static bool IsList(string text) => text.AsSpan().ContainsAny(_listSeparators);

    /// <summary>A binary column as PostgreSQL (<c>\x…</c>) or SQL Server and MySQL (<c>0x…</c>) print it, or null.</summary>
    public static byte[]? Bytes(string text) => text is ['\\' or '0', 'x', _, ..] ? Hex(text[2..]) : null;

    /// <summary>Null unless it is whole bytes in hex.</summary>
    public static byte[]? Hex(string text) => text.Length % 2 == 0 && text.All(char.IsAsciiHexDigit) ? Convert.FromHexString(text) : null;

    /// <summary>Such as <c>1.23E+07</c>, which is what a spreadsheet leaves of a long number.</summary>
    public static bool IsRounded(string text) => Exponent().IsMatch(text);

    /// <summary>Refuses <c>${NAME}</c> and its like, which the old system or a script would have replaced.</summary>
    public static string NoPlaceholder(string text) => Placeholder().IsMatch(text) ? throw new BadValueException(ProblemCode.Placeholder) : text;

    private static string ItemOf(Match item)
    {
        var quoted = item.Groups["quoted"];
        if (!quoted.Success)
        {
            return item.Value;
        }

        return JsonCells.TryParse($"\"{quoted.Value}\"") is { } json ? JsonCells.TextOf(json) : quoted.Value;
    }

    [GeneratedRegex("""\s*"(?<quoted>([^"\\]|\\.)*)"|[^,;|]+""", RegexOptions.NonBacktracking)]
    private static partial Regex ArrayItem();

    [GeneratedRegex(@"\A[0-9]([.,][0-9]+)?E\+[0-9]+\z", RegexOptions.IgnoreCase)]
    private static partial Regex Exponent();

    [GeneratedRegex(
        """
        \$\{[\w.:-]+\}
        | \A( __[\w.-]+__ | \$?\{\{.+\}\} | [$#%]\{.+\}\#? | \$\(.+\) | <%.+%> | <+[\w\s.-]+>+ | \[\[.+\]\]
          | [%@\#]+[A-Z][A-Z_.]+[%@\#]+ | \$[A-Z]+(_[A-Z0-9]+)+ )\z
        """,
        RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Placeholder();
}
