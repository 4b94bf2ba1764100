using System.Text.RegularExpressions;
using Microsoft.Data.Sqlite;

namespace TwoFactorBlazor.E2E.Support;

/// <summary>The published app as a process of its own, started in an empty folder.</summary>
internal sealed partial class Server(string program) : Daemon
{
    public string DataFolder => Path.Combine(Folder, "data");

    /// <summary>Where it listens, if not only at <see cref="Daemon.Url"/>.</summary>
    public string? Urls { get; set; }

    public Task StartAsync(IEnumerable<string> arguments)
    {
        // The least that it allows. Hashes are half of what a server does in a test.
        Variables.TryAdd("TwoFactor__Passwords__BcryptCost", "10");
        return LaunchAsync("dotnet", [program, "--urls", Urls ?? Url, .. arguments], "Listening on");
    }

    /// <summary>Runs the program to its end, on this server's data.</summary>
    public Task<(int ExitCode, string Output)> RunAsync(params string[] arguments) =>
        Tools.TryRunAsync("dotnet", [program, .. arguments, $"--TwoFactor:DataDirectory={DataFolder}"]);

    /// <summary>Takes the data folder, and nothing else, to another place.</summary>
    public void MoveData()
    {
        var old = Folder;
        Folder = Directory.CreateTempSubdirectory("twofactor-run-").FullName;
        Directory.Move(Path.Combine(old, "data"), DataFolder);
        Directory.Delete(old, recursive: true);
    }

    public Task<string> SetupLinkAsync() => PrintedAsync(SetupLink());

    /// <summary>
    /// Changes the database from outside, which is how these tests let time pass: the app has no switch for it.
    /// </summary>
    public async Task ExecuteAsync(string sql, int seconds = 30)
    {
        await using var connection = new SqliteConnection(
            $"Data Source={Path.Combine(DataFolder, "twofactor.db")};Pooling=false");
        await connection.OpenAsync();
        await using var command = new SqliteCommand(sql, connection) { CommandTimeout = seconds };
        await command.ExecuteNonQueryAsync();
    }

    public Task LetProofsAgeAsync() => ExecuteAsync("UPDATE Sessions SET ProvedAt = ProvedAt - 360000");

    [GeneratedRegex(@"http\S+/setup\?token=\S+")]
    private static partial Regex SetupLink();
}
