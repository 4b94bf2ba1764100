using System.Text.Json;
using TwoFactorBlazor.Features.Import.Judging;

namespace TwoFactorBlazor.Features.Import.Sources;

/// <summary>Turns JSON into cells, each named by its path: <c>mfa_factors.totp.secret</c>.</summary>
internal static class JsonCells
{
    private const int MostDigitsInName = 3;

    /// <param name="meaning">Of all the values within it, if the format says.</param>
    public static void Add(
        SourceRow row, string column, JsonElement value, UserField? meaning = null, bool isItem = false)
    {
        switch (value.ValueKind)
        {
            case JsonValueKind.Object when column.Length > 0 && EncryptedText.IsEnvelope(value):
                row.Add(new Cell(column, value.GetRawText(), meaning) { IsItem = true });
                break;
            case JsonValueKind.Object when isItem && PairName(value) is { } key:
                AddProperty(row, column, OneLine(key), value.Part("value"), meaning);
                break;
            case JsonValueKind.Object:
                foreach (var (name, inner) in PropertiesOf(value))
                {
                    AddProperty(row, column, name, inner, meaning);
                }

                break;
            case JsonValueKind.Array:
                foreach (var item in value.EnumerateArray())
                {
                    Add(row, column, item, meaning, isItem: true);
                }

                break;
            case JsonValueKind.String when meaning is null && !isItem:
                row.AddText(column, TextOf(value));
                break;
            default:
                row.Add(new Cell(column, TextOf(value), meaning) { IsItem = isItem });
                break;
        }
    }

    /// <summary>A name is printed, so one that is itself data, such as a secret or a code, becomes a value.</summary>
    public static void AddProperty(
        SourceRow row, string parent, string name, JsonElement value, UserField? meaning = null)
    {
        var isValue = Shapes.IsSurelyValue(name);
        var mayBeCode = parent.Contains("code", StringComparison.OrdinalIgnoreCase)
            || (parent.Length > 0 && name.Count(char.IsAsciiDigit) > MostDigitsInName);
        var column = $"{parent}.{(isValue || mayBeCode ? "(any)" : name)}".TrimStart('.');
        if (isValue)
        {
            row.Add(new Cell($"{column}.(name)", name, meaning) { IsItem = true });
        }

        Add(row, column, value, meaning);
    }

    /// <summary>None unless it is an object.</summary>
    public static IEnumerable<(string Name, JsonElement Value)> PropertiesOf(JsonElement value)
    {
        if (value.ValueKind != JsonValueKind.Object)
        {
            return [];
        }

        return value.EnumerateObject().Select(property => (OneLine(Readable(() => property.Name)), property.Value));
    }

    /// <summary>None unless it is an array.</summary>
    public static IEnumerable<JsonElement> Items(this JsonElement value) =>
        value.ValueKind == JsonValueKind.Array ? value.EnumerateArray() : [];

    /// <summary>
    /// A property in any letter case. Where there is none, a value with no text, items or properties.
    /// </summary>
    public static JsonElement Part(this JsonElement value, string name) =>
        PropertiesOf(value).LastOrDefault(property => property.Name.Equals(name, StringComparison.OrdinalIgnoreCase)).Value;

    /// <summary>Null where the property is missing, null or empty.</summary>
    public static string? TextAt(this JsonElement value, string name) =>
        TextOf(value.Part(name)) is { Length: > 0 } text ? text : null;

    /// <summary>Empty for anything but a string, a number, true or false.</summary>
    public static string TextOf(JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.String => TableRow.Clean(ExactTextOf(value)),
        JsonValueKind.Number or JsonValueKind.True or JsonValueKind.False => value.GetRawText(),
        _ => "",
    };

    /// <summary>Untrimmed, as a password or a secret must be.</summary>
    public static string ExactTextOf(JsonElement value) =>
        value.ValueKind == JsonValueKind.String ? Readable(() => value.GetString()!) : TextOf(value);

    public static JsonElement? TryParse(string text)
    {
        try
        {
            return JsonElement.Parse(text);
        }
        catch (Exception error) when (error is JsonException or ArgumentException)
        {
            return null;
        }
    }

    /// <summary>The name in <c>{"name": …, "value": …}</c>, which some systems list in place of an object.</summary>
    private static string? PairName(JsonElement item)
    {
        var isPair = PropertiesOf(item).Count() == 2 && item.Part("value").ValueKind != JsonValueKind.Undefined;
        return isPair ? item.TextAt("name") ?? item.TextAt("key") : null;
    }

    /// <summary>A name is printed, and may be anything that a user once typed.</summary>
    private static string OneLine(string name) =>
        name.Any(char.IsControl) ? string.Concat(name.Select(c => char.IsControl(c) ? ' ' : c)) : name;

    private static string Readable(Func<string> read)
    {
        try
        {
            return read();
        }
        catch (InvalidOperationException)
        {
            throw new ImportException(ProblemCode.HalfCharacter);
        }
    }
}
