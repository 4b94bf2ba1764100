using System.Globalization;
using Microsoft.AspNetCore.Authentication;

namespace TwoFactorBlazor.AspNetCore.Holding;

/// <summary>A verdict, as a session keeps it.</summary>
/// <param name="CheckedAt">When the verdict came.</param>
/// <param name="FactorGivenAt">Null if none was given.</param>
/// <param name="Resume">Null in an impersonation, which is never rechecked.</param>
internal sealed record Mark(DateTimeOffset CheckedAt, DateTimeOffset? FactorGivenAt, string? Resume);

/// <summary>What we keep in a session. It lives in the cookie's properties, which unlike claims survive Identity's renewals.</summary>
/// <param name="Id">New at each sign-in. Empty in a session from before the adapter.</param>
/// <param name="Owner">The principal that it was made for.</param>
/// <param name="SignedInAt">Set only on a sign-in route.</param>
/// <param name="Mark">Null until a verdict has come.</param>
internal sealed record SessionState(string Id, string Owner, DateTimeOffset? SignedInAt, Mark? Mark)
{
    private const string Key = ".twofactor";

    public bool IsImpersonation => Mark is { Resume: null };

    /// <summary>Null unless there is one, and it was made for this owner.</summary>
    public static SessionState? In(AuthenticationProperties? properties, string owner)
    {
        if (properties?.GetString(Key)?.Split(' ', 6) is not [var id, var signedIn, var checkedAt, var factor, var resume, var madeFor]
            || madeFor != owner)
        {
            return null;
        }

        var mark = TimeOf(checkedAt) is { } at ? new Mark(at, TimeOf(factor), resume.Length == 0 ? null : Uri.UnescapeDataString(resume)) : null;
        return new SessionState(id, owner, TimeOf(signedIn), mark);
    }

    public AuthenticationProperties AddedTo(AuthenticationProperties? properties)
    {
        var copy = properties?.Clone() ?? new AuthenticationProperties();
        var resume = Uri.EscapeDataString(Mark?.Resume ?? "");
        copy.SetString(Key, string.Join(' ', Id, TextOf(SignedInAt), TextOf(Mark?.CheckedAt), TextOf(Mark?.FactorGivenAt), resume, Owner));
        return copy;
    }

    private static string? TextOf(DateTimeOffset? time) => time?.ToUnixTimeSeconds().ToString(CultureInfo.InvariantCulture);

    private static DateTimeOffset? TimeOf(string text) =>
        long.TryParse(text, CultureInfo.InvariantCulture, out var seconds) ? DateTimeOffset.FromUnixTimeSeconds(seconds) : null;
}
