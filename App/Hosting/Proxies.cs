using Microsoft.AspNetCore.HttpOverrides;
using TwoFactorBlazor.Infrastructure;

namespace TwoFactorBlazor.Hosting;

internal static class Proxies
{
    /// <summary>Makes the site work behind a proxy that ends HTTPS or rewrites the host, while believing only the configured ones.</summary>
    public static void UseProxies(this WebApplication app)
    {
        var trusted = app.Services.GetRequiredService<Settings>().TrustedProxies;

        // With an empty list the middleware would believe everyone.
        if (trusted.Count > 0)
        {
            var options = new ForwardedHeadersOptions { ForwardedHeaders = ForwardedHeaders.XForwardedFor, ForwardLimit = null };
            options.KnownProxies.Clear();
            options.KnownIPNetworks.Clear();
            trusted.ToList().ForEach(options.KnownIPNetworks.Add);
            app.UseForwardedHeaders(options);
        }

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

    /// <summary>Blazor redirects to the scheme and host that it saw, which behind a proxy are not the browser's.</summary>
    private static Task MakeRedirectRelative(HttpContext http)
    {
        if (http.Response.Headers.Location is [{ } location]
            && Uri.TryCreate(location, UriKind.Absolute, out var target)
            && Uri.TryCreate($"{http.Request.Scheme}://{http.Request.Host}", UriKind.Absolute, out var here)
            && here.IsBaseOf(target))
        {
            http.Response.Headers.Location = "/" + (target.PathAndQuery + target.Fragment).TrimStart('/');
        }

        return Task.CompletedTask;
    }
}
