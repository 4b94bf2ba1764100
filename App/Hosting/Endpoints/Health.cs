using TwoFactorBlazor.Hosting.Server;

namespace TwoFactorBlazor.Hosting.Endpoints;

internal static class Health
{
    public static void MapHealth(this WebApplication app)
    {
        app.MapGet("/health/live", () => "live");
        app.MapGet("/health/ready", async (Readiness readiness) =>
            await readiness.WhyNotAsync() is { } cause
                ? Results.Text(cause, statusCode: StatusCodes.Status503ServiceUnavailable)
                : Results.Text("ready"));
    }
}
