using System.Security.Claims;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging;
using TwoFactorBlazor.AspNetCore.Protocol;
using TwoFactorBlazor.AspNetCore.Users;

namespace TwoFactorBlazor.AspNetCore.Holding;

/// <summary>Works out what a sign-in's session or token is to note, and judges it.</summary>
internal sealed class SignIns(
    AppUsers users, SessionJudge judge, SignInRoutes routes, RosterKeeper roster, PasswordVersions passwords, ILogger<SignIns> log)
{
    /// <param name="http">The request that signs in.</param>
    /// <param name="scheme">The scheme that it signs in to.</param>
    /// <param name="principal">Whom it signs in.</param>
    /// <param name="properties">With what.</param>
    /// <param name="earlier">The note that it goes on with, if it is only a renewal for the same user.</param>
    /// <param name="mayBeNew">What looks like a renewal may be a new sign-in. It then gets neither the old mark nor a new first factor.</param>
    public async Task<Session> JudgeAsync(
        HttpContext http, string scheme, ClaimsPrincipal principal, AuthenticationProperties properties, SessionNote? earlier, bool mayBeNew = false)
    {
        if (await users.FindAsync(http, principal) is not { } user)
        {
            log.SignInOfUnknownUser(scheme);
            return Session.OfNobody(scheme, principal);
        }

        var view = await roster.ReadAsync();
        var isRenewal = earlier is not null && (earlier.Impersonation?.UserId ?? earlier.UserId) == user.Id;
        if (isRenewal && earlier!.Impersonation is not null)
        {
            TicketNotes.Put(properties, earlier);
            return await judge.JudgeAsync(http, scheme, principal, properties);
        }

        var facts = users.FactsOf(user);
        var note = isRenewal ? Renewed(http, earlier!, view) : NewNote(user, facts, await AuthTimeAsync(http, principal, properties, view), view);
        if (isRenewal && mayBeNew)
        {
            note = NewNote(user, facts, note.AuthTime, view);
        }

        judge.Remember(note, facts);
        return new Session(scheme, principal, note, facts, Judge.Session(note, facts, view));
    }

    public SessionNote NewNote(TwoFactorUser user, UserFacts facts, double? authTime, RosterView view)
    {
        var note = new SessionNote
        {
            UserId = user.Id,
            Sid = RandomTokens.New(),
            SignedInAt = view.Now,
            AuthTime = authTime,
            PasswordVersion = passwords.Of(user),
        };
        return view.Stands && Judge.Session(note, facts, view) == Standing.Held ? note with { HeldByCopyFrom = view.CopyFrom } : note;
    }

    private static SessionNote Renewed(HttpContext http, SessionNote earlier, RosterView view) =>
        TwoFactorRequest.Of(http).HasFirstFactor ? earlier with { AuthTime = view.Now } : earlier;

    private async Task<double?> AuthTimeAsync(HttpContext http, ClaimsPrincipal principal, AuthenticationProperties properties, RosterView view)
    {
        // A cookie's validation runs before the route has checked anything.
        var request = TwoFactorRequest.Of(http);
        if (request.HasFirstFactor || (routes.Include(http) && !request.IsJudging))
        {
            return view.Now;
        }

        if (await ProvidersAuthTime.OfAsync(http, principal, properties) is { } providers)
        {
            return Math.Min(providers, view.Now);
        }

        // The app may yet call NoteFirstFactor.
        http.Response.OnStarting(() =>
        {
            if (!request.HasFirstFactor)
            {
                routes.LogOnceAsUnlisted(http);
            }

            return Task.CompletedTask;
        });
        return null;
    }
}
