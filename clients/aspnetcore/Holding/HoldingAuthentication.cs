using System.Security.Claims;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Http;
using TwoFactorBlazor.AspNetCore.StepUp;
using TwoFactorBlazor.AspNetCore.Tokens;

namespace TwoFactorBlazor.AspNetCore.Holding;

/// <summary>Stands around the framework's authentication, for what a cookie's events do not see: bearer tokens and step-up.</summary>
internal sealed class HoldingAuthentication(IAuthenticationService inner, BearerTokens bearers, StepUps stepUps) : IAuthenticationService
{
    public Task<AuthenticateResult> AuthenticateAsync(HttpContext context, string? scheme)
    {
        // Most requests have nothing to add, and are spared an await.
        var pending = inner.AuthenticateAsync(context, scheme);
        var isFinal = pending.IsCompletedSuccessfully && !bearers.AreUsed && stepUps.FactorGivenAt(context, pending.Result) is null;
        return isFinal ? pending : CompleteAsync(context, pending);
    }

    public Task SignInAsync(HttpContext context, string? scheme, ClaimsPrincipal principal, AuthenticationProperties? properties) =>
        bearers.SchemeSignedInBy(scheme) is { } bearer
            ? bearers.IssueUnlessHeldAsync(context, bearer, principal, properties, inner)
            : inner.SignInAsync(context, scheme, principal, properties);

    public Task ForbidAsync(HttpContext context, string? scheme, AuthenticationProperties? properties) =>
        TwoFactorRequest.Find(context) is { WantsStepUp: true, SessionLetIn: { } session }
            ? stepUps.AskAsync(context, session)
            : inner.ForbidAsync(context, scheme, properties);

    public Task ChallengeAsync(HttpContext context, string? scheme, AuthenticationProperties? properties) =>
        inner.ChallengeAsync(context, scheme, properties);

    public Task SignOutAsync(HttpContext context, string? scheme, AuthenticationProperties? properties) =>
        inner.SignOutAsync(context, scheme, properties);

    private async Task<AuthenticateResult> CompleteAsync(HttpContext http, Task<AuthenticateResult> pending)
    {
        var result = await bearers.HideUnlessLetInAsync(http, await pending);
        return stepUps.FactorGivenAt(http, result) is { } givenAt ? MarkIdentity.AddedTo(result, givenAt) : result;
    }
}
