using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.Cookies;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;

namespace TwoFactorBlazor.AspNetCore.Holding;

/// <summary>
/// Our place inside the cookie handler, which not even code that asks the handler directly can go round. The app's own
/// events run first, through the delegates, so a library that wraps one of those later still runs inside ours.
/// </summary>
internal sealed class HoldingCookieEvents : CookieAuthenticationEvents
{
    private readonly Lazy<CookieHold> _hold;

    private HoldingCookieEvents(Func<HttpContext, CookieAuthenticationEvents> apps, Lazy<CookieHold> hold)
    {
        _hold = hold;
        OnValidatePrincipal = context => apps(context.HttpContext).ValidatePrincipal(context);
        OnCheckSlidingExpiration = context => apps(context.HttpContext).CheckSlidingExpiration(context);
        OnSigningIn = context => apps(context.HttpContext).SigningIn(context);
        OnSignedIn = context => apps(context.HttpContext).SignedIn(context);
        OnSigningOut = context => apps(context.HttpContext).SigningOut(context);
        OnRedirectToLogin = context => apps(context.HttpContext).RedirectToLogin(context);
        OnRedirectToLogout = context => apps(context.HttpContext).RedirectToLogout(context);
        OnRedirectToAccessDenied = context => apps(context.HttpContext).RedirectToAccessDenied(context);
        OnRedirectToReturnUrl = context => apps(context.HttpContext).RedirectToReturnUrl(context);
    }

    public static void AddTo(CookieAuthenticationOptions cookie, IServiceProvider services)
    {
        var events = cookie.Events ?? new CookieAuthenticationEvents();
        var type = cookie.EventsType;
        cookie.EventsType = null;
        cookie.Events = new HoldingCookieEvents(
            http => type is null ? events : (CookieAuthenticationEvents)http.RequestServices.GetRequiredService(type),
            new Lazy<CookieHold>(services.GetRequiredService<CookieHold>));
    }

    public static bool AreIn(CookieAuthenticationOptions cookie) => cookie is { Events: HoldingCookieEvents, EventsType: null };

    public override async Task ValidatePrincipal(CookieValidatePrincipalContext context)
    {
        var request = TwoFactorRequest.Of(context.HttpContext);
        if (request.IsRewriting)
        {
            return;
        }

        var wasJudging = request.IsJudging;
        request.IsJudging = true;
        try
        {
            var stored = context.Principal;
            await base.ValidatePrincipal(context);
            if (context.Principal is not null)
            {
                await _hold.Value.HideUnlessLetInAsync(context, request, isNewPrincipal: !ReferenceEquals(stored, context.Principal));
            }
        }
        finally
        {
            request.IsJudging = wasJudging;
        }
    }

    public override async Task SigningIn(CookieSigningInContext context)
    {
        if (!IsRewriting(context.HttpContext))
        {
            await base.SigningIn(context);
            await _hold.Value.NoteSignInAsync(context);
        }
    }

    public override Task SigningOut(CookieSigningOutContext context)
    {
        var request = TwoFactorRequest.Of(context.HttpContext);
        if (request.IsRewriting)
        {
            return Task.CompletedTask;
        }

        if (request.SignInsTicket?.AuthenticationScheme == context.Scheme.Name)
        {
            request.SignInsTicket = null;
        }

        return base.SigningOut(context);
    }

    public override Task CheckSlidingExpiration(CookieSlidingExpirationContext context)
    {
        if (!IsRewriting(context.HttpContext))
        {
            return base.CheckSlidingExpiration(context);
        }

        context.ShouldRenew = false;
        return Task.CompletedTask;
    }

    public override Task SignedIn(CookieSignedInContext context) => IsRewriting(context.HttpContext) ? Task.CompletedTask : base.SignedIn(context);

    public override Task RedirectToReturnUrl(RedirectContext<CookieAuthenticationOptions> context) =>
        IsRewriting(context.HttpContext) ? Task.CompletedTask : base.RedirectToReturnUrl(context);

    private static bool IsRewriting(HttpContext http) => TwoFactorRequest.Find(http)?.IsRewriting == true;
}
