using TwoFactorBlazor.Features;
using TwoFactorBlazor.Features.Gate;
using TwoFactorBlazor.Hosting.Requests;
using TwoFactorBlazor.Infrastructure;
using TwoFactorBlazor.Infrastructure.Keys;

namespace TwoFactorBlazor.Hosting.Gate;

/// <summary>A yes, with the user if there is one.</summary>
internal sealed record GatePass(AppIdentity? User = null, string? Assertion = null)
{
    /// <summary>The path's rules ask for nothing.</summary>
    public bool IsPublic { get; init; }

    /// <summary>A stranger on a path that is not public, who may learn what the app says about CORS and no more.</summary>
    public bool IsOnlyForPreflight => User is null && !IsPublic;
}

/// <summary>Decides about each request to an app, for our own proxy and for <c>/gate/check</c> alike.</summary>
internal sealed class GateAuthorizer(AppCookieCheck gate, AppTickets tickets, AppAssertions assertions, PublicUrl publicUrl, TimeProvider clock)
{
    /// <summary>A pass, or null when the answer is a refusal or a redirect, which this has written.</summary>
    /// <param name="mayRedirect">nginx cannot pass a redirect on, and asks a second time for that.</param>
    public async Task<GatePass?> AdmitAsync(GateRequest request, bool mayRedirect)
    {
        var pass = request.Path.IsOurs ? null : await PassForAsync(request);
        if (pass is not null)
        {
            return pass;
        }

        var response = request.Http.Response;
        response.Headers.CacheControl = "no-store";
        if (!mayRedirect || !request.IsNavigation)
        {
            response.StatusCode = StatusCodes.Status401Unauthorized;
            await response.WriteAsync("You are not signed in. Reload the page.");
            return null;
        }

        var next = await NextPageAsync(request);
        if (next is null)
        {
            response.StatusCode = StatusCodes.Status404NotFound;
            await response.WriteAsync("There is no such page.");
            return null;
        }

        response.Redirect(next);
        return null;
    }

    /// <summary>For a stream that was let in. Recent proof is asked for at its start only.</summary>
    public async Task<bool> StillAdmitsAsync(GateRequest request, AppIdentity atStart, DateTimeOffset startedAt, bool isActivity)
    {
        if (await IdentifyAsync(request, isActivity) is not { } user)
        {
            return false;
        }

        var rules = request.App.RulesFor(request.Path);
        return Admission.ObjectionTo(user with { ProvedAt = atStart.ProvedAt }, request.App, rules, startedAt) is null;
    }

    private async Task<GatePass?> PassForAsync(GateRequest request)
    {
        var app = request.App;
        var rules = app.RulesFor(request.Path);
        var isPublic = rules.TrueForAll(rule => rule.IsPublic);
        if (app.PassesPreflights && request.Path.Oddity is null && request.IsPreflight)
        {
            return new GatePass { IsPublic = isPublic };
        }

        var user = await IdentifyAsync(request, isActivity: true);
        if (user is null)
        {
            return isPublic ? new GatePass { IsPublic = true } : null;
        }

        var objection = Admission.ObjectionTo(user, app, rules, clock.GetUtcNow());
        return objection is null ? new GatePass(user, assertions.Sign(app, user)) { IsPublic = isPublic } : null;
    }

    /// <summary>Null unless the request has a good cookie of the app's.</summary>
    private async Task<AppIdentity?> IdentifyAsync(GateRequest request, bool isActivity)
    {
        if (Cookies.ReadApp(request.Http, request.App) is not { } token)
        {
            return null;
        }

        if (gate.Recall(request.App, token, isActivity) is { } remembered)
        {
            return remembered;
        }

        var check = await gate.CheckAsync(request.App, token, Callers.IpAddressOf(request.Http), isActivity);
        return check.IsRefused(out _, out var user) ? null : user;
    }

    private async Task<string?> NextPageAsync(GateRequest request) => request.Path switch
    {
        { IsOurs: false } => StartRound(request),
        { Exact: RoundTrip.EnterPath } => await EnterAsync(request),
        { Exact: RoundTrip.SignOutPath } => StartSignOut(request),
        { Exact: RoundTrip.SecurityPath } => OurPage(Paths.Security, request),
        _ => null,
    };

    private string OurPage(string path, GateRequest request)
    {
        var wayBack = request.Query.GetValueOrDefault("returnUrl").ToString();
        return publicUrl.To(RoundTrip.PageFor(path, request.App, wayBack));
    }

    private string StartSignOut(GateRequest request)
    {
        Cookies.MakeBackAskAgain(request.Http, request.App);
        return OurPage(Paths.GateSignOut, request);
    }

    private string StartRound(GateRequest request)
    {
        // One that is there serves again, so that they do not pile up.
        var binding = Cookies.ReadBindings(request.Http, request.App).FirstOrDefault();
        if (binding is null)
        {
            binding = Tokens.New();
            Cookies.WriteBinding(request.Http, request.App, binding);
        }

        return publicUrl.To(new RoundTrip(request.App, Tokens.Hash(binding), RoundTrip.Pack(request.Target)).OpenPath);
    }

    private async Task<string> EnterAsync(GateRequest request)
    {
        var (http, app, _, _) = request;
        var query = request.Query;
        var target = query.GetValueOrDefault("to").ToString();
        var destination = RoundTrip.Destination(app, target);
        var bindings = Cookies.ReadBindings(http, app);

        var ticket = query.GetValueOrDefault("ticket").ToString();
        var redeemed = await tickets.RedeemAsync(Callers.OriginOf(http), app, ticket, bindings);
        if (!redeemed.IsRefused(out _, out var token))
        {
            Cookies.WriteApp(http, app, token);
            return destination;
        }

        // A service worker that preloads asks twice, and the other request may have got the cookie.
        if (await IdentifyAsync(request, isActivity: false) is not null)
        {
            return destination;
        }

        // Or it is about to. One more try, and then a page: if a browser refuses our cookies, rounds would never end.
        var mayRetry = bindings.Count > 0 && Cookies.TryNoteRetry(http, app, target);
        return mayRetry ? destination : publicUrl.To(RoundTrip.PageFor(Paths.GateInterrupted, app, RoundTrip.Unpack(target)));
    }
}
