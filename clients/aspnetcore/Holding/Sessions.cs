using System.Security.Claims;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Identity;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Options;
using TwoFactorBlazor.AspNetCore.Protocol;

namespace TwoFactorBlazor.AspNetCore.Holding;

/// <summary>Reads and rewrites the app's session. It goes to the cookie's handler itself, and so sees held sessions too.</summary>
internal sealed class Sessions(
    TwoFactorOptions options,
    SessionScheme scheme,
    IdentityUsers identityUsers,
    IOptions<IdentityOptions> identity,
    IAuthenticationSchemeProvider schemes,
    TimeProvider clock)
{
    private readonly string _idClaim = identity.Value.ClaimsIdentity.UserIdClaimType;

    public SessionScheme Scheme => scheme;

    public async ValueTask<Session?> FindAsync(HttpContext http)
    {
        if (scheme.Name is null)
        {
            return null;
        }

        // The middleware and every policy ask again.
        if (http.Features.Get<Session>() is { } known)
        {
            return known;
        }

        var handler = await HandlerAsync(http);
        if (await handler.AuthenticateAsync() is not { Ticket: { } ticket })
        {
            return null;
        }

        var owner = OwnerOf(ticket.Principal);
        var state = SessionState.In(ticket.Properties, owner) ?? new SessionState(Id: "", owner, SignedInAt: null, Mark: null);
        var session = new Session(ticket, state, StandingOf(state));
        http.Features.Set(session);
        return session;
    }

    public Task<TwoFactorUser?> FindUserAsync(HttpContext http, Session session) =>
        (options.FindUser ?? identityUsers.FindAsync)(http, session.Ticket.Principal);

    public DateTimeOffset? EndOf(SessionState state) => state.Mark?.CheckedAt + (state.IsImpersonation ? options.RecheckAfter : options.HoldAfter);

    /// <summary>A renewal brings the session's own properties for the same user. Anything else is a new sign-in.</summary>
    public bool IsRenewal(HttpRequest request, ClaimsPrincipal principal, AuthenticationProperties? properties) =>
        !scheme.IsSignInRoute(request) && OwnerOf(principal) is { Length: > 0 } owner && SessionState.In(properties, owner) is not null;

    public SessionState NewState(HttpRequest request, ClaimsPrincipal principal) =>
        new(RandomTokens.New(), OwnerOf(principal), scheme.IsSignInRoute(request) ? clock.GetUtcNow() : null, Mark: null);

    public Task MarkAsync(HttpContext http, Session session, Mark mark) =>
        ReplaceAsync(http, session.Ticket.Principal, (session.State with { Mark = mark }).AddedTo(session.Ticket.Properties));

    public async Task ImpersonateAsync(HttpContext http, ClaimsPrincipal user)
    {
        if (await FindAsync(http) is not { HoldStatus: not HoldStatus.Held, State.Mark: { } own })
        {
            throw new InvalidOperationException("Only a user who has passed the second step can impersonate another.");
        }

        var state = new SessionState(RandomTokens.New(), OwnerOf(user), SignedInAt: null, new Mark(own.CheckedAt, FactorGivenAt: null, Resume: null));
        await ReplaceAsync(http, user, state.AddedTo(properties: null));
    }

    public Task SignOutAsync(HttpContext http) => http.SignOutAsync(scheme.Name);

    private string OwnerOf(ClaimsPrincipal principal) => principal.FindFirstValue(_idClaim) ?? principal.FindFirstValue("sub") ?? principal.Identity?.Name ?? "";

    private HoldStatus StandingOf(SessionState state)
    {
        var now = clock.GetUtcNow();
        if (state.Mark is not { } mark || now >= EndOf(state))
        {
            return HoldStatus.Held;
        }

        return now >= mark.CheckedAt + options.RecheckAfter ? HoldStatus.RecheckDue : HoldStatus.Good;
    }

    private async Task ReplaceAsync(HttpContext http, ClaimsPrincipal principal, AuthenticationProperties properties)
    {
        var handler = await HandlerAsync(http);
        if (scheme.Cookie?.SessionStore is null)
        {
            await handler.SignInAsync(principal, properties);
            return;
        }

        // A handler that has seen the old cookie keeps its key in the store, and every copy of it would get the mark.
        await handler.SignOutAsync(properties: null);
        var cookies = http.Request.Headers.Cookie;
        http.Request.Headers.Remove("Cookie");
        var fresh = (IAuthenticationSignInHandler)ActivatorUtilities.CreateInstance(http.RequestServices, handler.GetType());
        await fresh.InitializeAsync((await schemes.GetSchemeAsync(scheme.Name!))!, http);
        await fresh.SignInAsync(principal, properties);
        http.Request.Headers.Cookie = cookies;
    }

    private async Task<IAuthenticationSignInHandler> HandlerAsync(HttpContext http) =>
        (IAuthenticationSignInHandler)(await http.RequestServices.GetRequiredService<IAuthenticationHandlerProvider>().GetHandlerAsync(http, scheme.Name!))!;
}
