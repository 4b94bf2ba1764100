using System.Net;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.Net.Http.Headers;
using TwoFactorBlazor.Hosting.Requests;
using TwoFactorBlazor.Infrastructure;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Gate;
using TwoFactorBlazor.Infrastructure.Words;
using Yarp.ReverseProxy.Forwarder;

namespace TwoFactorBlazor.Hosting.Gate.Proxy;

/// <summary>Our own proxy, for apps that have an upstream. A request for one of their hosts goes no further than this.</summary>
internal sealed partial class AppProxy(
    Settings settings,
    PublicUrl publicUrl,
    IHttpForwarder forwarder,
    UploadCap uploads,
    TimeProvider clock,
    ILogger<AppProxy> log) : IDisposable
{
    // What the drain has left open gets this long. A stream would never finish, and all sign-ins wait for the restart.
    private static readonly TimeSpan _lastCall = TimeSpan.FromSeconds(3);
    private static readonly TimeSpan _recheckEvery = TimeSpan.FromSeconds(3);

    // How long a stream may be silent is the app's business.
    private static readonly ForwarderRequestConfig _forwarding = new() { ActivityTimeout = Timeout.InfiniteTimeSpan };

    // But a stranger's upload has one of few places, and while the app reads nothing we would not notice them leave.
    private static readonly ForwarderRequestConfig _strangersUpload = new() { ActivityTimeout = TimeSpan.FromMinutes(5) };

    private readonly List<GuardedApp> _apps = [.. settings.Apps.Where(app => app.Upstream is not null)];

    private readonly CancellationTokenSource _stopped = new();

    private readonly Dictionary<string, HttpMessageInvoker> _upstreams = settings.Apps
        .Where(app => app.Upstream is not null)
        .ToDictionary(app => app.Key, app => new HttpMessageInvoker(new UpstreamHandler(app)));

    public static void Use(WebApplication app)
    {
        if (!app.Services.GetRequiredService<Settings>().Apps.Any(guarded => guarded.Upstream is not null))
        {
            return;
        }

        var proxy = app.Services.GetRequiredService<AppProxy>();
        app.Lifetime.ApplicationStopping.Register(() => proxy._stopped.CancelAfter(_lastCall));
        app.Use((http, next) => proxy.AppAt(http.Request.Host) is { } guarded ? proxy.ServeAsync(http, guarded) : next(http));
    }

    public void Dispose()
    {
        _upstreams.Values.ToList().ForEach(upstream => upstream.Dispose());
        _stopped.Dispose();
    }

    /// <summary>Inside any other protocol, such as h2c, a visitor would send the app requests that we never see.</summary>
    private static void PassOnlyWebSocket(IHeaderDictionary headers)
    {
        if (!"websocket".Equals(headers.Upgrade, StringComparison.OrdinalIgnoreCase))
        {
            headers.Remove(HeaderNames.Upgrade);
        }
    }

    private async Task ExplainAsync(HttpResponse response, int status, Phrase cause)
    {
        if (response.HasStarted)
        {
            return;
        }

        var language = Callers.BrowserLanguageOf(response.HttpContext, settings.Languages) ?? settings.Languages.Default;
        var heading = WebUtility.HtmlEncode(language[cause]);
        var advice = WebUtility.HtmlEncode(language[Phrase.Say("The fault is not yours. Try again in a moment.")]);
        response.StatusCode = status;
        response.ContentType = "text/html; charset=utf-8";
        response.Headers.CacheControl = "no-store";
        await response.WriteAsync($"""
            <!DOCTYPE html><html lang="{language.Tag}" dir="{language.Direction}">
            <meta name="viewport" content="width=device-width"><meta name="color-scheme" content="light dark">
            <title>{heading}</title>
            <main style="max-width:30em;margin:20vh auto;padding:0 24px;font:18px/1.5 system-ui,sans-serif">
            <h1>{heading}</h1><p>{advice}</p></main></html>
            """);
    }

    /// <summary>By name alone, unless that is ours too, as it may be on loopback. A load balancer may change the port.</summary>
    private GuardedApp? AppAt(HostString host)
    {
        var name = host.Host.TrimEnd('.');
        var isOurName = name.Equals(publicUrl.Root.IdnHost, StringComparison.OrdinalIgnoreCase);
        if (isOurName && (host.Port ?? publicUrl.Root.Port) == publicUrl.Root.Port)
        {
            return null;
        }

        var named = _apps.FindAll(app => IsNamed(app, name));
        return named.Find(app => app.Url.Port == host.Port) ?? (isOurName ? null : named.FirstOrDefault());

        static bool IsNamed(GuardedApp app, string name) =>
            name.Equals(app.Url.IdnHost, StringComparison.OrdinalIgnoreCase) || name.Equals(app.Url.Host, StringComparison.OrdinalIgnoreCase);
    }

    private async Task ServeAsync(HttpContext http, GuardedApp app)
    {
        var target = http.Features.GetRequiredFeature<IHttpRequestFeature>().RawTarget;
        if (!target.StartsWith('/'))
        {
            http.Response.StatusCode = StatusCodes.Status400BadRequest;
            return;
        }

        if (AppRequestWriter.HasComeBack(http.Request))
        {
            LogLoop(app.Name, app.Upstream!);
            await ExplainAsync(http.Response, StatusCodes.Status502BadGateway, NotAnswering(app));
            return;
        }

        if (ShouldBeHttps(http, app))
        {
            http.Response.Redirect(app.Url.GetLeftPart(UriPartial.Authority) + target, permanent: false, preserveMethod: true);
            return;
        }

        var request = new GateRequest(http, app, target, http.Request.Method);
        var authorizer = http.RequestServices.GetRequiredService<GateAuthorizer>();
        try
        {
            var pass = await authorizer.AdmitAsync(request, mayRedirect: true);
            if (pass is not null)
            {
                await ForwardAsync(request, pass, authorizer);
            }
        }
        catch (Exception error) when (error.IsOutage())
        {
            var cause = Phrase.Say("We can't check your sign-in just now");
            await ExplainAsync(http.Response, StatusCodes.Status503ServiceUnavailable, cause);
        }
    }

    /// <summary>Only where we end HTTPS ourselves. Otherwise a load balancer has, and sends all in plain HTTP.</summary>
    private bool ShouldBeHttps(HttpContext http, GuardedApp app) =>
        app.IsHttps && !http.Request.IsHttps && publicUrl.ListensOnHttps && !TrustedProxies.IsFromTrustedProxy(http);

    private static Phrase NotAnswering(GuardedApp app) => Phrase.Say("{app} is not answering", app.Name);

    [LoggerMessage(LogLevel.Warning, "The Upstream of {App}, {Upstream}, leads back to us. Set it to where the app listens.")]
    private partial void LogLoop(string app, Uri upstream);

    private async Task ForwardAsync(GateRequest request, GatePass pass, GateAuthorizer authorizer)
    {
        var (http, app, _, _) = request;
        var isAdmitted = uploads.TryAdmit(request, pass.User);
        if (!isAdmitted)
        {
            http.Response.Headers.RetryAfter = "5";
            await ExplainAsync(http.Response, StatusCodes.Status429TooManyRequests, Phrase.Say("We are very busy just now."));
            return;
        }

        var startedAt = clock.GetUtcNow();
        PassOnlyWebSocket(http.Request.Headers);
        var activity = StreamActivity.Watch(request);
        using var cutAtStop = _stopped.Token.Register(http.Abort);
        var writer = new AppRequestWriter(request, pass);
        var limits = pass.User is null && request.HasBody ? _strangersUpload : _forwarding;
        var forwarding = forwarder.SendAsync(http, app.Upstream!.AbsoluteUri, _upstreams[app.Key], limits, writer).AsTask();
        if (pass.User is { } user)
        {
            await CutWhenEndedAsync(forwarding, http, () => authorizer.StillAdmitsAsync(request, user, startedAt, activity.Take()));
        }

        var error = await forwarding;
        if (error != ForwarderError.None && http.Response.StatusCode >= StatusCodes.Status502BadGateway)
        {
            await ExplainAsync(http.Response, StatusCodes.Status502BadGateway, NotAnswering(app));
        }
    }

    /// <summary>A WebSocket, a stream of events or a download ends with the session that opened it.</summary>
    private async Task CutWhenEndedAsync(Task forwarding, HttpContext http, Func<Task<bool>> stillAdmits)
    {
        while (true)
        {
            await forwarding.WaitAsync(_recheckEvery, clock).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            if (forwarding.IsCompleted)
            {
                return;
            }

            // If we cannot tell, as when the database is away, it ends too.
            Task<bool> check = stillAdmits();
            await ((Task)check).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            if (!check.IsCompletedSuccessfully || !await check)
            {
                http.Abort();
                return;
            }
        }
    }
}
