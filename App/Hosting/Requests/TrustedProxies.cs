using Microsoft.AspNetCore.HttpOverrides;
using TwoFactorBlazor.Features;
using TwoFactorBlazor.Infrastructure;

namespace TwoFactorBlazor.Hosting.Requests;

internal static class TrustedProxies
{
    /// <summary>
    /// Takes the visitor's IP address from a proxy in front of us, believing only the configured ones.
    /// </summary>
    public static void UseProxies(this WebApplication app)
    {
        var trusted = app.Services.GetRequiredService<Settings>().TrustedProxies;

        // With an empty list the middleware would believe everyone.
        if (trusted.Count > 0)
        {
            var options = new ForwardedHeadersOptions
            {
                ForwardedHeaders = ForwardedHeaders.XForwardedFor,
                ForwardLimit = null,
            };
            options.KnownProxies.Clear();
            options.KnownIPNetworks.Clear();
            trusted.ToList().ForEach(options.KnownIPNetworks.Add);
            app.Use((http, next) =>
            {
                // Noted here, because the next step puts the visitor's IP address in the proxy's place.
                if (http.Connection.RemoteIpAddress is { } peer && trusted.Any(network => network.Contains(peer)))
                {
                    http.Features.Set(TrustedPeer.Mark);
                }

                return next(http);
            });
            app.UseForwardedHeaders(options);
        }
    }

    /// <summary>Makes our own pages work behind a proxy that ends HTTPS or rewrites the host.</summary>
    public static void UsePublicUrl(this WebApplication app)
    {
        var publicUrl = app.Services.GetRequiredService<PublicUrl>();
        app.Use((http, next) =>
        {
            if (publicUrl.IsHttps)
            {
                http.Request.IsHttps = true;
            }

            http.Response.OnStarting(() => MakeRedirectRelative(http));
            return next(http);
        });
    }

    public static bool IsFromTrustedProxy(HttpContext http) => http.Features.Get<TrustedPeer>() is not null;

    /// <summary>
    /// Blazor redirects to the scheme and host that it saw, which behind a proxy are not the browser's.
    /// </summary>
    private static Task MakeRedirectRelative(HttpContext http)
    {
        if (http.Response.Headers.Location is [{ } location]
            && http.Request.Path != Paths.GateCheck
            && Uri.TryCreate(location, UriKind.Absolute, out var target)
            && Uri.TryCreate($"{http.Request.Scheme}://{http.Request.Host}", UriKind.Absolute, out var here)
            && here.IsBaseOf(target))
        {
            http.Response.Headers.Location = "/" + (target.PathAndQuery + target.Fragment).TrimStart('/');
        }

        return Task.CompletedTask;
    }

    private sealed class TrustedPeer
    {
        public static readonly TrustedPeer Mark = new();
    }
}
