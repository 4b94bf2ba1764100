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
            Compare($"Import of 20,000 users from {kind}", large, small);
        }
    }

    /// <summary>An update in which every user's roles change, an export, and the import of that.</summary>
    public static async Task MovesAsync()
    {
        var (small, large) = (await MoveAsync(users: 2000), await MoveAsync(users: 20_000));
        string[] steps = ["Update", "Export", "Import of that export"];
        foreach (var (place, step) in steps.Index())
        {
            Compare($"{step}, with 20,000 users", large[place], small[place]);
        }
    }

    private static void Compare(string what, Cost large, Cost small)
    {
        Report.AtMost($"{what}, against 2,000: time", large.Seconds, small.Seconds, "s", 11);
        Report.AtMost($"{what}, against 2,000: peak memory", large.Megabytes, small.Megabytes, "MB", 1.5);
    }

    private static async Task<Cost[]> MoveAsync(int users)
    {
        await using var command = new Daemon();
        var hash = BCrypt.Net.BCrypt.HashPassword(Steps.Password, 4);
        foreach (var role in new[] { "Before", "After" })
        {
            var rows = Enumerable.Range(0, users).Select(user => $"{user},{Crowd.EmailOf(user)},{hash},{Crowd.SecretOf(user)},{role}");
            await File.WriteAllLinesAsync(Path.Combine(command.Folder, role), rows.Prepend("id,email,password_hash,totp_secret,roles"));
        }

        await MeasureAsync(command, ["import", "Before"], $"Accounts imported: {users}.");
        return
        [
            await MeasureAsync(command, ["import", "After", "--update"], $"Accounts updated: {users}."),
            await MeasureAsync(command, ["users", "export", "export"], $"Accounts exported: {users}."),
            await MeasureAsync(command, ["import", "export", "--TwoFactor:DataDirectory=other"], $"Accounts imported: {users}."),
        ];
    }

    private static async Task<Cost> ImportAsync(Action<string, int> write, int users)
    {
        await using var command = new Daemon();
        write(Path.Combine(command.Folder, "users"), users);
        await File.WriteAllTextAsync(Path.Combine(command.Folder, "config"), ImportFiles.HashConfig);
        string[] answers = ["--hash-config", "config", "--none-missing", "--addresses", "confirmed"];
        return await MeasureAsync(command, ["import", "users", .. answers], $"Accounts imported: {users}.");
    }

    private static async Task<Cost> MeasureAsync(Daemon command, string[] arguments, string success)
    {
        var (watch, printed, peak) = (Stopwatch.StartNew(), command.Output.Length, 0L);
        await command.LaunchAsync("dotnet", [Crowd.Program, .. arguments], ready: "");
        for (var process = command.Process; !process.WaitForExit(50); process.Refresh())
        {
            peak = Math.Max(peak, PeakOf(process));
        }

        await command.Process.WaitForExitAsync();
        Assert.Contains(success, command.Output[printed..], StringComparison.Ordinal);
        return new Cost(watch.Elapsed.TotalSeconds, peak / 1e6);
    }

    /// <summary>Zero if it has ended since we last looked.</summary>
    private static long PeakOf(Process process)
    {
        try
        {
            return process.PeakWorkingSet64;
        }
        catch (InvalidOperationException)
        {
            return 0;
        }
    }

    private sealed record Cost(double Seconds, double Megabytes);
}
