using System.Security.Claims;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Http;
using TwoFactorBlazor.AspNetCore.Http;
using TwoFactorBlazor.AspNetCore.Protocol;
using TwoFactorBlazor.AspNetCore.StepUp;

namespace TwoFactorBlazor.AspNetCore.Holding;

/// <summary>
/// Stands around the framework's authentication, through which every way of signing in and of asking who is signed in goes.
/// To all that asks, a held session is a stranger.
/// </summary>
internal sealed class HoldingAuthentication(
    IAuthenticationService inner, Sessions sessions, HandOffSender handOffs) : IAuthenticationService
{
    public async Task<AuthenticateResult> AuthenticateAsync(HttpContext context, string? scheme)
    {
        if (!sessions.Scheme.Authenticates(scheme) || await sessions.FindAsync(context) is not { } session)
        {
            return await inner.AuthenticateAsync(context, scheme);
        }

        if (session.HoldStatus == HoldStatus.Held)
        {
            return AuthenticateResult.NoResult();
        }

        var result = await inner.AuthenticateAsync(context, scheme);
        if (result.Ticket is not { } ticket)
        {
            return result;
        }

        var principal = ticket.Principal.Clone();
        principal.AddIdentity(new MarkIdentity(sessions.EndOf(session.State)!.Value, session.State.Mark!.FactorGivenAt));
        return AuthenticateResult.Success(new AuthenticationTicket(principal, ticket.Properties, ticket.AuthenticationScheme));
    }

    public Task SignInAsync(HttpContext context, string? scheme, ClaimsPrincipal principal, AuthenticationProperties? properties)
    {
        if (!sessions.Scheme.SignsIn(scheme))
        {
            return inner.SignInAsync(context, scheme, principal, properties);
        }

        principal = MarkIdentity.Without(principal);
        if (sessions.IsRenewal(context.Request, principal, properties))
        {
            return inner.SignInAsync(context, scheme, principal, properties);
        }

        Responses.PointScriptTo(context, AdapterRoutes.Continue);
        return inner.SignInAsync(context, scheme, principal, sessions.NewState(context.Request, principal).AddedTo(properties));
    }

    public async Task ForbidAsync(HttpContext context, string? scheme, AuthenticationProperties? properties)
    {
        var wantsStepUp = StepUpHandler.TakeWish(context);
        if (wantsStepUp && await sessions.FindAsync(context) is { State.IsImpersonation: false } session)
        {
            await handOffs.ForStepUpAsync(context, session);
            return;
        }

        await inner.ForbidAsync(context, scheme, properties);
    }

    public Task ChallengeAsync(HttpContext context, string? scheme, AuthenticationProperties? properties) =>
        inner.ChallengeAsync(context, scheme, properties);

    public Task SignOutAsync(HttpContext context, string? scheme, AuthenticationProperties? properties) =>
        inner.SignOutAsync(context, scheme, properties);
}
