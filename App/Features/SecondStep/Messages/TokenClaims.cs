using System.Text.Json;

namespace TwoFactorBlazor.Features.SecondStep.Messages;

/// <summary>Reads claims strictly by type and length. One that is null counts as left out.</summary>
internal sealed class TokenClaims(JsonElement payload)
{
    public const int LongestText = 255;

    // The year 5138. A time in milliseconds is far beyond it.
    private const double LatestTime = 1e11;

    /// <summary>A client's text as it may stand in a log or on a page.</summary>
    public static string Quote(string text) => string.Concat(text.Where(c => !char.IsControl(c)).Take(LongestText));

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
            : throw new BadTokenException("aud", "The claim aud must name our PublicUrl, and nothing else.");
    }

    public string RequiredText(string name) =>
        Text(name) is { Length: > 0 } text ? text : throw new BadTokenException(name, $"The claim {name} is missing.");

    public string? Text(string name, int longest = LongestText) => Find(name) is { } value ? TextOf(name, value, longest) : null;

    public List<string>? Texts(string name, int most)
    {
        if (Find(name) is not { } value)
        {
            return null;
        }

        if (value.ValueKind != JsonValueKind.Array || value.GetArrayLength() > most)
        {
            throw new BadTokenException(name, $"The claim {name} must be an array of at most {most} texts.");
        }

        return [.. value.EnumerateArray().Select(item => TextOf(name, item, LongestText))];
    }

    public bool Flag(string name) => Find(name)?.ValueKind switch
    {
        null or JsonValueKind.False => false,
        JsonValueKind.True => true,
        _ => throw new BadTokenException(name, $"The claim {name} must be true or false."),
    };

    public TokenClaims? Part(string name) => Find(name) is { } value ? PartOf(name, value) : null;

    public List<TokenClaims>? Parts(string name) => Find(name) switch
    {
        null => null,
        { ValueKind: JsonValueKind.Array } items => [.. items.EnumerateArray().Select(item => PartOf(name, item))],
        _ => throw new BadTokenException(name, $"The claim {name} must be an array."),
    };

    public DateTimeOffset RequiredTime(string name) =>
        Time(name) ?? throw new BadTokenException(name, $"The claim {name} is missing.");

    public DateTimeOffset? Time(string name)
    {
        if (Find(name) is not { } value)
        {
            return null;
        }

        if (value.ValueKind != JsonValueKind.Number || value.GetDouble() is not (>= 0 and < LatestTime))
        {
            throw new BadTokenException(name, $"The claim {name} must be a number of seconds since 1970.");
        }

        return DateTimeOffset.FromUnixTimeMilliseconds((long)Math.Round(value.GetDouble() * 1000));
    }

    private static TokenClaims PartOf(string name, JsonElement value) =>
        value.ValueKind == JsonValueKind.Object ? new TokenClaims(value) : throw new BadTokenException(name, $"The claim {name} must hold objects.");

    private static string TextOf(string name, JsonElement value, int longest)
    {
        if (value.ValueKind != JsonValueKind.String)
        {
            throw new BadTokenException(name, $"The claim {name} must be text, in quotes.");
        }

        var text = UnicodeIn(value);
        return text.Length <= longest ? text : throw new BadTokenException(name, $"The claim {name} is longer than {longest} characters.");
    }

    private static string UnicodeIn(JsonElement text)
    {
        try
        {
            return text.GetString()!;
        }
        catch (InvalidOperationException)
        {
            throw new BadTokenException("form", "It holds text that is not Unicode.");
        }
    }

    private JsonElement? Find(string name) =>
        payload.TryGetProperty(name, out var value) && value.ValueKind != JsonValueKind.Null ? value : null;
}
