using System.Text.Json;
using System.Text.RegularExpressions;
using Microsoft.Data.Sqlite;

namespace TwoFactorBlazor.E2E.Support;

/// <summary>The published app, started in an empty folder.</summary>
internal sealed partial class Server(Stage stage) : Daemon
{
    private const string Ready = "Listening on";

    // The lowest cost that it allows. And a test is over before it would pay to compile warm code again.
    private static readonly Dictionary<string, string> _thrift = new()
    {
        ["TwoFactor__Passwords__BcryptCost"] = "10",
        ["DOTNET_TC_CallCounting"] = "0",
    };

    public string DataFolder => Path.Combine(Folder, "data");

    /// <summary>Where it listens, if not only at <see cref="Daemon.Url"/>.</summary>
    public string? Urls { get; set; }

    /// <summary>For a test about the process itself. A server with <see cref="Daemon.Variables"/> gets one anyway.</summary>
    public bool NeedsNewProcess { get; set; }

    private bool IsWarm => !NeedsNewProcess && Variables.Count == 0;

    public async Task StartAsync(IEnumerable<string> arguments)
    {
        string[] all = ["--urls", Urls ?? Url, .. arguments];
        if (!IsWarm)
        {
            _thrift.ToList().ForEach(variable => Variables.TryAdd(variable.Key, variable.Value));
            await LaunchAsync("dotnet", [stage.Program, .. all], Ready);
            return;
        }

        Attach(stage.WarmProcesses.Take(_thrift));
        await OrderAsync(JsonSerializer.Serialize<string[]>([Folder, .. all]), Ready);
    }

    /// <summary>For when it does not matter how the server ends.</summary>
    public async Task StopAsync()
    {
        if (!IsWarm || !IsRunning)
        {
            await KillAsync();
            return;
        }

        await OrderAsync("stop", StartupHook.Stopped);
        stage.WarmProcesses.GiveBack(Detach());
    }

    public override async ValueTask DisposeAsync()
    {
        try
        {
            await StopAsync();
        }
        finally
        {
            await base.DisposeAsync();
        }
    }

    /// <summary>Runs the program to its end, on this server's data.</summary>
    public Task<(int ExitCode, string Output)> RunAsync(params string[] arguments) =>
        Tools.TryRunAsync("dotnet", [stage.Program, .. arguments, $"--TwoFactor:DataDirectory={DataFolder}"]);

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

    public Task LetProofsAgeAsync() => ExecuteAsync("UPDATE Sessions SET Given_FirstFactorAt = Given_FirstFactorAt - 360000, Given_FactorAt = Given_FactorAt - 360000");

    private async Task OrderAsync(string order, string answer)
    {
        var printedBefore = Output.Length;
        await Process.StandardInput.WriteLineAsync(order);
        await PrintedAsync(new Regex(answer), printedBefore);
    }

    [GeneratedRegex(@"http\S+/setup\?token=\S+")]
    private static partial Regex SetupLink();
}
