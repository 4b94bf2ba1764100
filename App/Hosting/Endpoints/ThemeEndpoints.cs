using TwoFactorBlazor.Components.Layout;
using TwoFactorBlazor.Infrastructure;
using TwoFactorBlazor.Infrastructure.Appearance;

namespace TwoFactorBlazor.Hosting.Endpoints;

/// <summary>The theme and the logo, which come from settings. Pages ask for them under URLs that change with them.</summary>
internal static class ThemeEndpoints
{
    private const string ForGood = "max-age=31536000, immutable";

    // Opened by itself, an SVG is a page of our origin. This lets it run no script and load nothing.
    private const string PictureOnly = "default-src 'none'; style-src 'unsafe-inline'; img-src data:; sandbox";

    public static void MapTheme(this WebApplication app)
    {
        var branding = app.Services.GetRequiredService<Settings>().Branding;
        var styleSheet = Theme.StyleSheetFor(branding);

        // Only this. Pages hold secrets beside text that others can choose, and other files are compressed already.
        app.UseWhen(http => http.Request.Path == Theme.Path, theme => theme.UseResponseCompression());
        app.MapGet(Theme.Path, (HttpResponse response) =>
        {
            response.Headers.CacheControl = ForGood;
            return Results.Text(styleSheet, "text/css");
        });

        if (branding.Logo is { } logo)
        {
            app.MapGet(Logo.Path, (HttpResponse response) =>
            {
                response.Headers.CacheControl = ForGood;
                response.Headers.ContentSecurityPolicy = PictureOnly;
                return Results.Bytes(logo.Bytes, logo.MediaType);
            });
        }
    }
}
