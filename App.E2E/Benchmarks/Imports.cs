using System.Diagnostics;

namespace TwoFactorBlazor.E2E.Benchmarks;

/// <summary>The whole <c>twofactor import</c> command, into a new installation.</summary>
internal static class Imports
{
    public static async Task RunAsync()
    {
        foreach (var (kind, write) in ImportFiles.All)
        {
            var small = await ImportAsync(write, users: 2000);
            var large = await ImportAsync(write, users: 20_000);
            var what = $"Import of 20,000 users from {kind}, against 2,000";
            Report.AtMost($"{what}: time", large.Seconds, small.Seconds, "s", 11);
            Report.AtMost($"{what}: peak memory", large.Megabytes, small.Megabytes, "MB", 1.5);
        }
    }

    private static async Task<(double Seconds, double Megabytes)> ImportAsync(Action<string, int> write, int users)
    {
        await using var command = new Daemon();
        write(Path.Combine(command.Folder, "users"), users);
        await File.WriteAllTextAsync(Path.Combine(command.Folder, "config"), ImportFiles.HashConfig);
        var watch = Stopwatch.StartNew();
        var peak = 0L;
        await command.LaunchAsync(
            "dotnet",
            [Crowd.Program, "import", "users", "--hash-config", "config"],
            "Making a new database");
        for (var process = command.Process; !process.WaitForExit(50); process.Refresh())
        {
            peak = Math.Max(peak, process.PeakWorkingSet64);
        }

        await command.Process.WaitForExitAsync();
        Assert.Contains($"Accounts imported: {users}.", command.Output, StringComparison.Ordinal);
        return (watch.Elapsed.TotalSeconds, peak / 1e6);
    }
}
