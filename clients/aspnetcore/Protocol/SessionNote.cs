using System.Text.Json;
using System.Text.Json.Serialization;

namespace TwoFactorBlazor.AspNetCore.Protocol;

/// <param name="UserId">Whom the staff member acts as.</param>
/// <param name="Until">When that ends.</param>
/// <param name="Staff">What the app needs to find the staff member again.</param>
internal sealed record Impersonation(string UserId, double Until, string Staff);

/// <summary>What we note in a session. It travels in every request's cookie, so its names are short.</summary>
internal sealed record SessionNote
{
    private static readonly JsonSerializerOptions _json = new() { DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingDefault };

    /// <summary>In an impersonation this, like all the rest, is the staff member's.</summary>
    [JsonPropertyName("u")]
    public required string UserId { get; init; }

    [JsonPropertyName("s")]
    public required string Sid { get; init; }

    /// <summary>Set once a verdict has renewed <see cref="Sid"/>.</summary>
    [JsonPropertyName("f")]
    public string? FirstSid { get; init; }

    /// <summary>Zero in a session from before the adapter.</summary>
    [JsonPropertyName("t")]
    public double SignedInAt { get; init; }

    /// <summary>When the person gave their first factor.</summary>
    [JsonPropertyName("a")]
    public double? AuthTime { get; init; }

    /// <summary>See <see cref="PasswordVersions"/>.</summary>
    [JsonPropertyName("p")]
    public string? PasswordVersion { get; init; }

    /// <summary>By a copy of the roster that stood.</summary>
    [JsonPropertyName("h")]
    public bool WasHeldAtSignIn { get; init; }

    [JsonPropertyName("r")]
    public bool WasPrompted { get; init; }

    [JsonPropertyName("m")]
    public Mark? Mark { get; init; }

    [JsonPropertyName("i")]
    public Impersonation? Impersonation { get; init; }

    /// <summary>It names the sign-in for as long as that lasts, so one tab's verdict leaves the other tabs' trips as they are.</summary>
    [JsonIgnore]
    public string SignInId => FirstSid ?? Sid;

    [JsonIgnore]
    public bool IsHeldSinceSignIn => WasHeldAtSignIn && Mark is null;

    public static SessionNote Parse(string text) => JsonSerializer.Deserialize<SessionNote>(text, _json)!;

    public string ToText() => JsonSerializer.Serialize(this, _json);

    /// <summary>A new stamp gives it a new sid and time, which a copy of the session from before does not get.</summary>
    public SessionNote After(Verdict yes, RulesTold told)
    {
        var marked = this with { Mark = yes.ToMark(told) };
        var hasNewStamp = yes.Stamp > (Mark?.Stamp ?? 0);
        return hasNewStamp ? marked with { FirstSid = SignInId, Sid = RandomTokens.New(), SignedInAt = yes.Iat } : marked;
    }
}
