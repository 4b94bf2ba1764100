using System.Security.Claims;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.Cookies;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using TwoFactorBlazor.AspNetCore.Http;
using TwoFactorBlazor.AspNetCore.Protocol;
using TwoFactorBlazor.AspNetCore.StepUp;
using TwoFactorBlazor.AspNetCore.Users;

namespace TwoFactorBlazor.AspNetCore.Holding;

/// <summary>What happens when a held scheme's cookie is read or written.</summary>
internal sealed class CookieHold(AppUsers users, SessionJudge judge, SignIns signIns, SignInRoutes routes, SessionCookies cookies, ServerClock clock)
{
    private const int ImpersonationSeconds = 60 * 60;

    /// <summary>The handler then reports no session to anyone who asks it.</summary>
    public async ValueTask HideUnlessLetInAsync(CookieValidatePrincipalContext context, TwoFactorRequest request, bool isNewPrincipal)
    {
        var session = await judge.JudgeAsync(context.HttpContext, context.Scheme.Name, context.Principal!, context.Properties, isNewPrincipal);
        request.Keep(session);
        if (!session.IsLetIn)
        {
            context.RejectPrincipal();
            return;
        }

        // A note is judged as its own user's, so it must not be written into the cookie of another.
        if (isNewPrincipal && context.ShouldRenew && TicketNotes.In(context.Properties)?.UserId != session.Note.UserId)
        {
            TicketNotes.Put(context.Properties, note: null);
        }
    }

    public async Task NoteSignInAsync(CookieSigningInContext context)
    {
        var http = context.HttpContext;
        var request = TwoFactorRequest.Of(http);
        var isOnSignInRoute = routes.Include(http);
        var earlier = request.NoteToKeep ?? NoteBroughtBy(context, request) ?? (isOnSignInRoute ? null : ImpersonationIn(request, context.Scheme.Name));
        context.Principal = MarkIdentity.Without(context.Principal!);
        var session = await signIns.JudgeAsync(http, context.Scheme.Name, context.Principal, context.Properties, earlier, mayBeNew: isOnSignInRoute);
        TicketNotes.Put(context.Properties, session.Note);

        (http.Features.Get<ISessionFeature>()?.Session as HoldingSession)?.HandOverTo(session);
        request.SignIn = session;
        request.SignInsTicket = new AuthenticationTicket(context.Principal, context.Properties, context.Scheme.Name);
        if (!session.IsLetIn)
        {
            HeldAnswers.LetOutNothing(http);
        }
    }

    /// <summary>It counts only for a sign-in of this very request, since the session that came with it may be another user's.</summary>
    public void NoteFirstFactor(HttpContext http)
    {
        var request = TwoFactorRequest.Of(http);
        request.HasFirstFactor = true;
        if (request is { SignIn: { Note.Impersonation: null } session, SignInsTicket: { } ticket })
        {
            var note = session.Note with { AuthTime = clock.Now };
            http.Response.OnStarting(() => ReferenceEquals(request.SignInsTicket, ticket) ? cookies.WriteAsync(http, ticket, note) : Task.CompletedTask);
        }
    }

    public async Task ImpersonateAsync(HttpContext http, ClaimsPrincipal principal)
    {
        if (await cookies.FindAsync(http) is not { IsLetIn: true } own)
        {
            throw new InvalidOperationException("Only a user who is signed in, and not held, can impersonate another.");
        }

        if (await users.FindAsync(http, principal) is not { } user)
        {
            throw new InvalidOperationException("The app does not know the user who is to be impersonated. Check options.FindUser.");
        }

        // Going from one user to the next does not start the hour again.
        var acting = own.Note.Impersonation ?? new Impersonation(user.Id, clock.Now + ImpersonationSeconds, TicketNotes.Pack(own.Principal));
        var request = TwoFactorRequest.Of(http);
        request.NoteToKeep = own.Note with { Impersonation = acting with { UserId = user.Id } };
        await http.SignInAsync(own.Scheme, principal);
        request.NoteToKeep = null;
    }

    /// <summary>A renewal brings the session's own properties. Those of a session from before the adapter have no note in them.</summary>
    private static SessionNote? NoteBroughtBy(CookieSigningInContext context, TwoFactorRequest request) =>
        TicketNotes.In(context.Properties) ?? request.Sessions.Find(session => ReferenceEquals(session.Properties, context.Properties))?.Note;

    /// <summary>Many an app signs its user in again to change a claim, which must not give the staff member a session of that user's own.</summary>
    private static SessionNote? ImpersonationIn(TwoFactorRequest request, string scheme) =>
        !request.HasFirstFactor && request.SessionOf(scheme) is { IsLetIn: true, Note: { Impersonation: not null } note } ? note : null;
}
