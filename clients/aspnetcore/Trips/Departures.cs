using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Http;
using TwoFactorBlazor.AspNetCore.Holding;
using TwoFactorBlazor.AspNetCore.Http;
using TwoFactorBlazor.AspNetCore.Protocol;
using TwoFactorBlazor.AspNetCore.Users;

namespace TwoFactorBlazor.AspNetCore.Trips;

/// <summary>Sends a browser to the server, unless that cannot or must not be.</summary>
internal sealed class Departures(
    AppUsers users,
    SessionCookies cookies,
    SessionJudge judge,
    RosterKeeper roster,
    HandOffWriter handOffs,
    PasswordVersions passwords,
    TripCookies trips,
    HeldPages heldPages,
    ServerClock clock)
{
    private const int LongestHoldSeconds = 15 * 60;

    /// <param name="http">A page load.</param>
    /// <param name="session">Its session.</param>
    /// <param name="purpose">The trip's.</param>
    /// <param name="returnUrl">The trip's.</param>
    /// <param name="anyway">Even if this process cannot reach the server, since the browser may.</param>
    public async Task SendAsync(HttpContext http, Session session, TwoFactorPurpose purpose, string returnUrl, bool anyway = false)
    {
        Requests.HonourProxysHttps(http.Request);
        if (!Requests.IsBrowsersOwnLoad(http.Request))
        {
            await ScriptedLoads.TellToLoadInFullAsync(http);
            return;
        }

        var user = await users.FindAsync(http, session.Principal);
        if (user?.Id != session.Note.UserId || HasWaitedTooLong(session) || HasOutlivedItsPassword(session, user))
        {
            await http.SignOutAsync(session.Scheme);
            Pages.Redirect(http, returnUrl);
            return;
        }

        if (roster.IsUnreachable && !anyway)
        {
            await heldPages.UnreachableAsync(http, session, purpose, returnUrl);
            return;
        }

        // The server may spare this sid, so a session from before the adapter must keep it from now on.
        var note = session.Standing == Standing.PromptDue ? session.Note with { WasPrompted = true } : session.Note;
        if (note != session.Note || session.IsFromBeforeTheAdapter)
        {
            await cookies.SaveAsync(http, session, note);
        }

        judge.Remember(note, users.FactsOf(user));
        var handOff = handOffs.Prepare(user, note, purpose, Urls.Origin(http));
        await LeaveAsync(http, handOff, new Trip(session.Scheme, note.SignInId, user.Id, purpose, returnUrl, handOff.RulesTold(roster.View.Copy)));
    }

    public Task LeaveAsync(HttpContext http, HandOff handOff, Trip trip)
    {
        trips.Start(http, handOff.Nonce, trip);
        return Pages.LeaveAsync(http, handOffs.UrlOf(handOff), trip.ReturnUrl);
    }

    /// <summary>Whoever gave the old password must not get in by a reset that the owner makes afterwards.</summary>
    public bool HasOutlivedItsPassword(Session session, TwoFactorUser user) => IsHeldSinceSignIn(session) && passwords.HasChanged(session.Note, user);

    private static bool IsHeldSinceSignIn(Session session) => session.Note.IsHeldSinceSignIn && !session.IsLetIn;

    private bool HasWaitedTooLong(Session session) => IsHeldSinceSignIn(session) && clock.Now - session.Note.SignedInAt >= LongestHoldSeconds;
}
