using System.Collections.Concurrent;
using System.Security.Claims;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Http;
using TwoFactorBlazor.AspNetCore.Protocol;
using TwoFactorBlazor.AspNetCore.Users;

namespace TwoFactorBlazor.AspNetCore.Holding;

/// <summary>
/// Judges a ticket. It remembers for five minutes what it has read from the note and heard from the app, so most
/// requests cost two look-ups in memory.
/// </summary>
internal sealed class SessionJudge(AppUsers users, RosterKeeper roster, TokenSigner signer, ServerClock clock)
{
    public static readonly TimeSpan AskAgainAfter = TimeSpan.FromMinutes(5);

    private const int MostRemembered = 30_000;

    private readonly ConcurrentDictionary<string, Known> _known = [];
    private int _addedSinceSweep;

    /// <param name="http">For the app's <c>FindUser</c>.</param>
    /// <param name="scheme">The ticket's.</param>
    /// <param name="principal">The ticket's.</param>
    /// <param name="properties">The ticket's.</param>
    /// <param name="isNewPrincipal">The app has just replaced it, so it may be another user's.</param>
    public async ValueTask<Session> JudgeAsync(
        HttpContext http, string scheme, ClaimsPrincipal principal, AuthenticationProperties properties, bool isNewPrincipal = false)
    {
        var key = TicketNotes.TextIn(properties) ?? KeyOfUnnoted(scheme, principal, properties);
        if (isNewPrincipal || !_known.TryGetValue(key, out var known) || clock.Since(known.AskedAt) > AskAgainAfter)
        {
            known = await AskAsync(http, key, principal, properties);
        }

        if (known is null)
        {
            return Session.OfNobody(scheme, principal);
        }

        var standing = Judge.Session(known.Note, known.Facts, await roster.ReadAsync());
        return new Session(scheme, known.Staff ?? principal, known.Note, known.Facts, standing) { Properties = properties };
    }

    /// <summary>Spares the session's next request a second question to the app.</summary>
    public void Remember(SessionNote note, UserFacts facts) => Remember(note.ToText(), new Known(note, facts, StaffIn(note), clock.AppNow));

    /// <summary>By what is known now, with no wait.</summary>
    public Standing StandingOf(Session session) => Judge.Session(session.Note, session.Facts, roster.View);

    private static ClaimsPrincipal? StaffIn(SessionNote? note) => note?.Impersonation is { } acting ? TicketNotes.Unpack(acting.Staff) : null;

    /// <summary>Only the app knows which claim names its user, so it takes them all.</summary>
    private static string KeyOfUnnoted(string scheme, ClaimsPrincipal principal, AuthenticationProperties properties) =>
        string.Join('\0', principal.Claims.SelectMany(claim => new[] { claim.Type, claim.Value }).Prepend(properties.GetString(".issued")).Prepend(scheme));

    private async Task<Known?> AskAsync(HttpContext http, string key, ClaimsPrincipal principal, AuthenticationProperties properties)
    {
        var note = TicketNotes.In(properties);
        var staff = StaffIn(note);
        if (await users.FindAsync(http, staff ?? principal) is not { } user)
        {
            _known.TryRemove(key, out _);
            return null;
        }

        if (note is not null && note.UserId != user.Id)
        {
            _known.TryRemove(key, out _);
            return new Known(NoteFromBeforeTheAdapter(user, properties), users.FactsOf(user), Staff: null, clock.AppNow);
        }

        var known = new Known(note ?? NoteFromBeforeTheAdapter(user, properties), users.FactsOf(user), staff, clock.AppNow);
        Remember(key, known);
        return known;
    }

    /// <summary>Its sid is the same in every tab and process, though nothing has been written yet.</summary>
    private SessionNote NoteFromBeforeTheAdapter(TwoFactorUser user, AuthenticationProperties properties) =>
        new() { UserId = user.Id, Sid = signer.Digest("sid", $"{properties.IssuedUtc?.ToUnixTimeSeconds()} {user.Id}") };

    private void Remember(string key, Known known)
    {
        _known[key] = known;
        if (Interlocked.Increment(ref _addedSinceSweep) % (MostRemembered / 10) != 0)
        {
            return;
        }

        var forgetBefore = _known.Count > MostRemembered ? AskAgainAfter / 2 : AskAgainAfter;
        foreach (var entry in _known.Where(entry => clock.Since(entry.Value.AskedAt) > forgetBefore))
        {
            _known.TryRemove(entry);
        }

        if (_known.Count > MostRemembered)
        {
            _known.Clear();
        }
    }

    private sealed record Known(SessionNote Note, UserFacts Facts, ClaimsPrincipal? Staff, DateTimeOffset AskedAt);
}
