using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Infrastructure.Data;

namespace TwoFactorBlazor.Hosting;

internal static class Health
{
    public static void MapHealth(this WebApplication app)
    {
        app.MapGet("/health/live", () => "live");
        app.MapGet("/health/ready", async (Database database, Drain drain) =>
            await WhyNotReadyAsync(database, drain) is { } cause
                ? Results.Text(cause, statusCode: StatusCodes.Status503ServiceUnavailable)
                : Results.Text("ready"));
    }

    private static async Task<string?> WhyNotReadyAsync(Database database, Drain drain)
    {
        const string Unavailable = "database unavailable";
        if (drain.HasBegun)
        {
            return "stopping";
        }

        try
        {
            await using var db = database.Open();
            if (!await db.StoredKeys.AnyAsync())
            {
                return Unavailable;
            }

            return await database.IsReadOnlyAsync() ? "database read-only" : null;
        }
        catch (Exception error) when (error.IsOutage())
        {
            return Unavailable;
        }
    }
}
