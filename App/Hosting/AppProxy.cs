using System.Net;
using System.Text;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Server.Kestrel.Core.Features;
using TwoFactorBlazor.Infrastructure;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Words;
using Yarp.ReverseProxy.Forwarder;

namespace TwoFactorBlazor.Hosting;

/// <summary>Our own proxy, for apps that have an upstream. A request for one of their hosts goes no further than this.</summary>
internal sealed partial class AppProxy(
    Settings settings,
    PublicUrl publicUrl,
    IHttpForwarder forwarder,
    TimeProvider clock,
    ILogger<AppProxy> log) : IDisposable
{
    // When we stop, requests get this long to finish. A stream never would, and all sign-ins wait for the restart.
    private static readonly TimeSpan _lastCall = TimeSpan.FromSeconds(3);
    private static readonly TimeSpan _recheckEvery = TimeSpan.FromSeconds(3);

    // How long a stream may be silent is the app's business.
    private static readonly ForwarderRequestConfig _forwarding = new() { ActivityTimeout = Timeout.InfiniteTimeSpan };

    private readonly List<GuardedApp> _apps = [.. settings.Apps.Where(app => app.Upstream is not null)];

    private readonly CancellationTokenSource _stopped = new();

    private readonly HttpMessageInvoker _client = new(new SocketsHttpHandler
    {
        UseProxy = false,
        UseCookies = false,
        AllowAutoRedirect = false,
        AutomaticDecompression = DecompressionMethods.None,
        ActivityHeadersPropagator = null,
        ConnectTimeout = TimeSpan.FromSeconds(15),
        RequestHeaderEncodingSelector = (_, _) => Encoding.Latin1,
        ResponseHeaderEncodingSelector = (_, _) => Encoding.Latin1,
    });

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
        _client.Dispose();
        _stopped.Dispose();
    }

    private static void LiftOurLimits(HttpContext http)
    {
        if (http.Features.Get<IHttpMaxRequestBodySizeFeature>() is { IsReadOnly: false } body)
        {
            body.MaxRequestBodySize = null;
        }

        http.Features.Get<IHttpMinRequestBodyDataRateFeature>()?.MinDataRate = null;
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
        var gatekeeper = http.RequestServices.GetRequiredService<Gatekeeper>();
        try
        {
            var pass = await gatekeeper.AdmitAsync(request, mayRedirect: true);
            if (pass is not null)
            {
                await ForwardAsync(request, pass, gatekeeper);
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
        app.IsHttps && !http.Request.IsHttps && publicUrl.ListensOnHttps && !Proxies.IsFromTrustedProxy(http);

    private static Phrase NotAnswering(GuardedApp app) => Phrase.Say("{app} is not answering", app.Name);

    [LoggerMessage(LogLevel.Warning, "The Upstream of {App}, {Upstream}, leads back to us. Set it to where the app listens.")]
    private partial void LogLoop(string app, Uri upstream);

    private async Task ForwardAsync(GateRequest request, GatePass pass, Gatekeeper gatekeeper)
    {
        var (http, app, _, _) = request;
        var startedAt = clock.GetUtcNow();
        LiftOurLimits(http);
        using var cutAtStop = _stopped.Token.Register(http.Abort);
        var forwarding = forwarder.SendAsync(http, app.Upstream!.AbsoluteUri, _client, _forwarding, new AppRequestWriter(request, pass)).AsTask();
        if (pass.User is { } user)
        {
            await CutWhenEndedAsync(forwarding, http, () => gatekeeper.StillAdmitsAsync(request, user, startedAt));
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
