using Microsoft.Net.Http.Headers;
using TwoFactorBlazor.Components.Layout;

namespace TwoFactorBlazor.Hosting;

internal static class ThemeEndpoint
{
    public static void MapTheme(this WebApplication app) => app.MapGet(Theme.Path, (HttpResponse response) =>
    {
        // Pages ask for it under a URL that changes with its content.
        response.Headers[HeaderNames.CacheControl] = "max-age=31536000, immutable";
        return Results.Text(Theme.StyleSheet, "text/css");
    });
}
