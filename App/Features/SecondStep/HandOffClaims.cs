using System.Text.Json;

namespace TwoFactorBlazor.Features.SecondStep;

/// <summary>Reads claims strictly by type and length. One that is null counts as left out.</summary>
internal sealed class HandOffClaims(JsonElement payload)
{
    public const int LongestText = 255;

    // The year 5138. A time in milliseconds is far beyond it.
    private const double LatestTime = 1e11;

    public bool Has(string name) => payload.TryGetProperty(name, out _);

    /// <summary>Text, or an array of one, as some libraries write it.</summary>
    public string Audience()
    {
        if (Find("aud") is not { ValueKind: JsonValueKind.Array } audiences)
        {
            return RequiredText("aud");
        }

        return audiences.GetArrayLength() == 1
            ? TextOf("aud", audiences[0], LongestText)
            : throw new BadHandOffException("aud", "The claim aud must name our PublicUrl, and nothing else.");
    }

    public string RequiredText(string name) =>
        Text(name) is { Length: > 0 } text ? text : throw new BadHandOffException(name, $"The claim {name} is missing.");

    public string? Text(string name, int longest = LongestText) => Find(name) is { } value ? TextOf(name, value, longest) : null;

    public List<string>? Texts(string name, int most)
    {
        if (Find(name) is not { } value)
        {
            return null;
        }

        if (value.ValueKind != JsonValueKind.Array || value.GetArrayLength() > most)
        {
            throw new BadHandOffException(name, $"The claim {name} must be an array of at most {most} texts.");
        }

        return [.. value.EnumerateArray().Select(item => TextOf(name, item, LongestText))];
    }

    public DateTimeOffset RequiredTime(string name) =>
        Time(name) ?? throw new BadHandOffException(name, $"The claim {name} is missing.");

    public DateTimeOffset? Time(string name)
    {
        if (Find(name) is not { } value)
        {
            return null;
        }

        if (value.ValueKind != JsonValueKind.Number || value.GetDouble() is not (>= 0 and < LatestTime))
        {
            throw new BadHandOffException(name, $"The claim {name} must be a number of seconds since 1970.");
        }

        return DateTimeOffset.FromUnixTimeSeconds((long)value.GetDouble());
    }

    private static string TextOf(string name, JsonElement value, int longest)
    {
        if (value.ValueKind != JsonValueKind.String)
        {
            throw new BadHandOffException(name, $"The claim {name} must be text, in quotes.");
        }

        var text = value.GetString()!;
        return text.Length <= longest ? text : throw new BadHandOffException(name, $"The claim {name} is longer than {longest} characters.");
    }

    private JsonElement? Find(string name) =>
        payload.TryGetProperty(name, out var value) && value.ValueKind != JsonValueKind.Null ? value : null;
}
