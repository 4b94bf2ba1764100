using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.WebUtilities;
using TwoFactorBlazor.AspNetCore.Holding;
using TwoFactorBlazor.AspNetCore.Http;
using TwoFactorBlazor.AspNetCore.Protocol;
using TwoFactorBlazor.AspNetCore.Trips;
using TwoFactorBlazor.AspNetCore.Users;

namespace TwoFactorBlazor.AspNetCore.Tokens;

/// <summary>The second step of an app that has no session to hold. Before and after the trip, a cookie stands in for one.</summary>
internal sealed class TokenSignIns(
    AppUsers users,
    SignIns signIns,
    RosterKeeper roster,
    HandOffWriter handOffs,
    Departures departures,
    SealedCookies cookies,
    Wishes wishes,
    ServerClock clock)
{
    private const string Begun = ".twofactor.begun";
    private const string Passed = ".twofactor.passed";

    private static readonly TimeSpan _lifetime = TimeSpan.FromMinutes(2);

    /// <summary>An app with no session has only its own script to act on this.</summary>
    public static string UrlThatTellsScript(string page, string word) => QueryHelpers.AddQueryString(page, "twofactor", word);

    public async Task<string?> BeginAsync(HttpContext http, TwoFactorUser user, string returnUrl, TwoFactorPurpose purpose, DateTimeOffset? signedInAt)
    {
        // A yes that nobody fetched must not answer for the next person.
        cookies.Take<Yes>(http, Passed);

        var view = await roster.ReadAsync();
        var facts = users.FactsOf(user);
        var isSignIn = purpose == TwoFactorPurpose.SignIn;
        var note = signIns.NewNote(user, facts, isSignIn ? view.Now : null, view);
        var wish = isSignIn ? wishes.TakeFor(http, user.Id) : null;
        if (isSignIn && wish is null && Judge.Session(note, facts, view) == Standing.Passes)
        {
            TwoFactorRequest.Of(http).FinishedNote = note;
            return null;
        }

        if (!isSignIn)
        {
            // The password may be newer than the token, and so is not this sign-in's to report.
            note = note with { SignedInAt = signedInAt is { } time ? clock.ToServers(time) : view.Now, PasswordVersion = null };
        }

        var handOff = handOffs.Prepare(user, note, wish?.Purpose ?? purpose, Urls.Origin(http));
        var trip = new Trip(Scheme: null, note.SignInId, user.Id, purpose, Urls.LocalOrHome(http, returnUrl), handOff.RulesTold(view.Copy)) { TokensNote = note };
        cookies.Write(http, Begun, new Beginning(handOff, trip), _lifetime);
        HeldAnswers.PointScriptTo(http, AdapterPaths.Begin);
        return AdapterPaths.UrlOf(http, AdapterPaths.Begin);
    }

    public Task LeaveAsync(HttpContext http) => cookies.Take<Beginning>(http, Begun) is { } begun
        ? departures.LeaveAsync(http, begun.HandOff with { Origin = Urls.Origin(http) }, begun.Trip)
        : Pages.NotFinishedAsync(http);

    public Task ArriveAsync(HttpContext http, Trip trip, Verdict verdict)
    {
        if (verdict.Outcome == Verdict.Yes)
        {
            cookies.Write(http, Passed, new Yes(trip.TokensNote!.After(verdict, trip.Told), trip.Purpose), _lifetime);
            return Pages.GoOnAsync(http, trip.ReturnUrl);
        }

        if (verdict.Outcome == Verdict.SignInAgain)
        {
            wishes.Keep(http, new Wish(trip.Purpose, trip.ReturnUrl, trip.UserId));
        }

        return Pages.GoOnAsync(http, UrlThatTellsScript(trip.ReturnUrl, verdict.Outcome == Verdict.Cancelled ? "cancel" : "sign-in-again"));
    }

    public TwoFactorVerdict? Finish(HttpContext http, TwoFactorPurpose purpose)
    {
        if (cookies.Take<Yes>(http, Passed) is not { Note: { Mark: { } mark } note } yes || yes.Purpose != purpose)
        {
            return null;
        }

        // The user may have been disabled, or have changed a factor, since the server said yes.
        var facts = users.FactsOf(new TwoFactorUser(note.UserId) { Roles = [] });
        if (!Judge.Session(note, facts, roster.View).IsLetIn())
        {
            return null;
        }

        TwoFactorRequest.Of(http).FinishedNote = note;
        return new TwoFactorVerdict(note.UserId, mark.Proof, mark.FactorGivenAt is { } givenAt ? clock.ToApps(givenAt) : null) { Purpose = purpose };
    }

    private sealed record Beginning(HandOff HandOff, Trip Trip);

    private sealed record Yes(SessionNote Note, TwoFactorPurpose Purpose);
}
