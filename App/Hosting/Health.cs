using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Infrastructure.Data;

namespace TwoFactorBlazor.Hosting;

internal static class Health
{
    public static void MapHealth(this WebApplication app)
    {
        app.MapGet("/health/live", () => "live");
        app.MapGet("/health/ready", async (Database database) =>
            await IsReadableAsync(database)
                ? Results.Text("ready")
                : Results.Text("database unavailable", statusCode: StatusCodes.Status503ServiceUnavailable));
    }

    private static async Task<bool> IsReadableAsync(Database database)
    {
        try
        {
            await using var db = database.Open();
            return await db.StoredKeys.AnyAsync();
        }
        catch (Exception error) when (error.IsOutage())
        {
            return false;
        }
    }
}
