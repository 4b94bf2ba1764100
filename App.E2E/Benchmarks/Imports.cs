using System.Diagnostics;

namespace TwoFactorBlazor.E2E.Benchmarks;

/// <summary>The whole <c>twofactor import</c> command, into a new installation.</summary>
internal static class Imports
{
    public static async Task RunAsync()
    {
        var small = await ImportAsync(2000);
        var large = await ImportAsync(20_000);
        Report.AtMost("Import of 20,000 users, against 2,000: time", large.Seconds, small.Seconds, "s", 11);
        Report.AtMost(
            "Import of 20,000 users, against 2,000: peak memory",
            large.Megabytes,
            small.Megabytes,
            "MB",
            1.5);
    }

    private static async Task<(double Seconds, double Megabytes)> ImportAsync(int users)
    {
        await using var command = new Daemon();
        Crowd.WriteCsv(Path.Combine(command.Folder, "users.csv"), users, codesEvery: 20);
        var watch = Stopwatch.StartNew();
        var peak = 0L;
        await command.LaunchAsync("dotnet", [Crowd.Program, "import", "users.csv"], "Making a new database");
        for (var process = command.Process; !process.WaitForExit(50); process.Refresh())
        {
            peak = Math.Max(peak, process.PeakWorkingSet64);
        }

        await command.Process.WaitForExitAsync();
        Assert.Contains($"Accounts imported: {users}.", command.Output, StringComparison.Ordinal);
        return (watch.Elapsed.TotalSeconds, peak / 1e6);
    }
}
