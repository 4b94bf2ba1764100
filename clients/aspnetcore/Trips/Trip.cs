using TwoFactorBlazor.AspNetCore.Protocol;

namespace TwoFactorBlazor.AspNetCore.Trips;

/// <summary>A browser's way to the server and back.</summary>
/// <param name="Scheme">That of the session that set out, or null if the app issues tokens.</param>
/// <param name="SignInId">That session's.</param>
/// <param name="UserId">Its user's.</param>
/// <param name="Purpose">What the app wanted.</param>
/// <param name="ReturnUrl">A path of the app's.</param>
/// <param name="Told">What the hand-off said of the user's rules.</param>
internal sealed record Trip(string? Scheme, string SignInId, string UserId, TwoFactorPurpose Purpose, string ReturnUrl, RulesTold Told)
{
    /// <summary>Without a session, the note has nowhere else to be.</summary>
    public SessionNote? TokensNote { get; init; }
}
