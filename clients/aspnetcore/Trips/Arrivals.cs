using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging;
using TwoFactorBlazor.AspNetCore.Holding;
using TwoFactorBlazor.AspNetCore.Http;
using TwoFactorBlazor.AspNetCore.Protocol;
using TwoFactorBlazor.AspNetCore.Tokens;
using TwoFactorBlazor.AspNetCore.Users;

namespace TwoFactorBlazor.AspNetCore.Trips;

/// <summary>Takes the verdict that a browser brings back, before its session is signed out for what the visit itself has changed.</summary>
internal sealed class Arrivals(
    AppUsers users,
    SessionSchemes schemes,
    SessionCookies cookies,
    RosterKeeper roster,
    TokenSigner signer,
    TripCookies trips,
    Departures departures,
    Wishes wishes,
    TokenSignIns tokens,
    ILogger<Arrivals> log)
{
    public async Task TakeAsync(HttpContext http)
    {
        try
        {
            var view = await roster.ReadAsync();
            await TakeAsync(http, await Verdict.ReadAsync(signer, http.Request.Query["verdict"].ToString(), view.Now));
        }
        catch (BadTokenException fault)
        {
            log.VerdictRefused(fault.Message);
            await Pages.NotFinishedAsync(http);
        }
    }

    private static BadTokenException Refusal(string cause) => new("nonce", cause);

    private async Task TakeAsync(HttpContext http, Verdict verdict)
    {
        var request = await cookies.JudgeAllAsync(http);
        var trip = trips.Find(http, verdict.Nonce);
        var session = trip?.Scheme is { } scheme ? request.SessionOf(scheme) : null;
        var mayLackAStrictCookie = trip is null || (trip.Scheme is not null && session is null);
        if (mayLackAStrictCookie && !Pages.HasAskedAgain(http.Request))
        {
            await Pages.AskAgainAsync(http);
            return;
        }

        var isFirstUse = trips.TrySpend(http, verdict.Nonce);
        if (trip is null || !isFirstUse)
        {
            throw Refusal("Its nonce is spent, too old, or not this browser's.");
        }

        if (!AccountKey.IsSameUser(trip.UserId, verdict.Sub))
        {
            throw Refusal("It is for another user than the one who set out.");
        }

        if (trip.Purpose == TwoFactorPurpose.StepUp && verdict is { Outcome: Verdict.Yes, AuthTime: null })
        {
            throw Refusal("It answers a step-up, but no factor was given.");
        }

        await (trip.Scheme is null ? tokens.ArriveAsync(http, trip, verdict) : ArriveAsync(http, session, trip, verdict));
    }

    private Task ArriveAsync(HttpContext http, Session? session, Trip trip, Verdict verdict)
    {
        if (session is not { Note.Impersonation: null } || session.Note.SignInId != trip.SignInId)
        {
            throw Refusal("The session that set out is no longer this browser's.");
        }

        return verdict.Outcome switch
        {
            Verdict.Yes => MarkAsync(http, session, trip, verdict),
            Verdict.Cancelled when session.IsLetIn => Pages.GoOnAsync(http, PageAfterCancel(http, trip)),
            Verdict.SignInAgain => SignInAgainAsync(http, session, trip),
            _ => SignOutAsync(http, session),
        };
    }

    /// <summary>The page that wanted a step-up would only ask again.</summary>
    private static string PageAfterCancel(HttpContext http, Trip trip) => trip.Purpose == TwoFactorPurpose.StepUp ? Urls.Home(http) : trip.ReturnUrl;

    private static async Task SignOutAsync(HttpContext http, Session session)
    {
        await http.SignOutAsync(session.Scheme);
        await Pages.GoOnAsync(http, Urls.Home(http));
    }

    private async Task MarkAsync(HttpContext http, Session session, Trip trip, Verdict yes)
    {
        var user = await users.FindAsync(http, session.Principal);
        if (user?.Id != trip.UserId)
        {
            throw Refusal("It is for another user than the one who is signed in now.");
        }

        if (departures.HasOutlivedItsPassword(session, user))
        {
            await SignOutAsync(http, session);
            return;
        }

        await cookies.SaveAsync(http, session, session.Note.After(yes, trip.Told));
        await Pages.GoOnAsync(http, trip.ReturnUrl);
    }

    private async Task SignInAgainAsync(HttpContext http, Session session, Trip trip)
    {
        await http.SignOutAsync(session.Scheme);
        await wishes.ShowLoginAsync(http, new Wish(trip.Purpose, trip.ReturnUrl, trip.UserId), session.Scheme == schemes.Cookies[0] ? null : session.Scheme);
    }
}
