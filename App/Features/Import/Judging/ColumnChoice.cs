using System.Text.Json;

namespace TwoFactorBlazor.Features.Import.Judging;

/// <summary>What a column is taken to mean.</summary>
/// <param name="When">
/// For disabled or active, the values that mean so, with commas between. All others mean the opposite.
/// </param>
internal sealed record ColumnChoice(string Column, UserField Field, string? When = null)
{
    public static string NameOf(UserField field) => JsonNamingPolicy.SnakeCaseLower.ConvertName(field.ToString());

    /// <summary>Reads <c>COLUMN=field</c>, or <c>COLUMN=disabled:VALUE,VALUE</c>.</summary>
    public static ColumnChoice Parse(string text)
    {
        var equals = text.LastIndexOf('=');
        var meaning = text[(equals + 1)..].Split(':', 2, StringSplitOptions.TrimEntries);
        var fields = Enum.GetValues<UserField>()
            .Where(field => ColumnName.KeyOf(NameOf(field)) == ColumnName.KeyOf(meaning[0]));
        if (equals < 1 || fields.ToList() is not [var chosen])
        {
            throw new ImportException(ProblemCode.MalformedMap, text, Enum.GetValues<UserField>());
        }

        var when = meaning.ElementAtOrDefault(1) is { Length: > 0 } values ? values : null;
        if (when is not null && !TakesValues(chosen))
        {
            throw new ImportException(ProblemCode.MapTakesNoValues, text);
        }

        return new ColumnChoice(text[..equals].Trim(), chosen, when);
    }

    public static bool TakesValues(UserField field) => field is UserField.Disabled or UserField.Active;

    public bool Lists(string value) =>
        (When ?? "").Split(',', StringSplitOptions.TrimEntries).Contains(value, StringComparer.OrdinalIgnoreCase);

    /// <summary>Ignoring a column ignores all that is nested in it.</summary>
    public bool IgnoresWithin(string column) =>
        Field == UserField.Ignore && column.StartsWith($"{Column}.", StringComparison.OrdinalIgnoreCase);
}
