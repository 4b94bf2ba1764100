using System.Diagnostics;
using System.Text;
using System.Text.RegularExpressions;
using Microsoft.Data.Sqlite;

namespace TwoFactorBlazor.E2E.Support;

/// <summary>The published app as a process of its own, started in an empty folder.</summary>
internal sealed partial class Server(string program) : IAsyncDisposable
{
    private readonly StringBuilder _output = new();
    private TaskCompletionSource _printed = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private Process? _process;

    public int Port { get; } = Loopback.FreePort();

    public string Url => $"http://127.0.0.1:{Port}";

    public string Folder { get; private set; } = Directory.CreateTempSubdirectory("twofactor-run-").FullName;

    public string DataFolder => Path.Combine(Folder, "data");

    /// <summary>Standard output and error of every start so far.</summary>
    public string Output
    {
        get
        {
            lock (_output)
            {
                return _output.ToString();
            }
        }
    }

    public async Task StartAsync(IEnumerable<string> arguments)
    {
        var printedBefore = Output.Length;
        _process = Process.Start(new ProcessStartInfo("dotnet", [program, "--urls", Url, .. arguments])
        {
            WorkingDirectory = Folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        })!;
        _process.OutputDataReceived += Record;
        _process.ErrorDataReceived += Record;
        _process.BeginOutputReadLine();
        _process.BeginErrorReadLine();
        await PrintedAsync(new Regex("Listening on"), printedBefore);
    }

    /// <summary>Runs the program to its end, on this server's data.</summary>
    public Task<(int ExitCode, string Output)> RunAsync(params string[] arguments) =>
        Tools.TryRunAsync("dotnet", [program, .. arguments, $"--TwoFactor:DataDirectory={DataFolder}"]);

    public async Task KillAsync()
    {
        if (_process is not null)
        {
            _process.Kill();
            await _process.WaitForExitAsync();
            _process.Dispose();
            _process = null;
        }
    }

    /// <summary>Takes the data folder, and nothing else, to another place.</summary>
    public void MoveData()
    {
        var old = Folder;
        Folder = Directory.CreateTempSubdirectory("twofactor-run-").FullName;
        Directory.Move(Path.Combine(old, "data"), DataFolder);
        Directory.Delete(old, recursive: true);
    }

    public Task<string> SetupLinkAsync() => PrintedAsync(SetupLink());

    public async Task<string> PrintedAsync(Regex pattern, int from = 0)
    {
        while (true)
        {
            var printed = _printed.Task;
            if (pattern.Match(Output, from) is { Success: true } match)
            {
                return match.Value;
            }

            await Task.WhenAny(printed, _process!.WaitForExitAsync()).WaitAsync(TimeSpan.FromSeconds(60));
            Assert.True(printed.IsCompleted, $"The server never printed {pattern}:\n{Output}");
        }
    }

    /// <summary>Changes the database from outside, which is how these tests let time pass: the app has no switch for it.</summary>
    public async Task ExecuteAsync(string sql)
    {
        await using var connection = new SqliteConnection($"Data Source={Path.Combine(DataFolder, "twofactor.db")};Pooling=false");
        await connection.OpenAsync();
        await using var command = new SqliteCommand(sql, connection);
        await command.ExecuteNonQueryAsync();
    }

    public Task LetProofsAgeAsync() => ExecuteAsync("UPDATE Sessions SET ProvedAt = ProvedAt - 360000");

    public async ValueTask DisposeAsync()
    {
        await KillAsync();
        Directory.Delete(Folder, recursive: true);
    }

    private void Record(object sender, DataReceivedEventArgs line)
    {
        lock (_output)
        {
            _output.AppendLine(line.Data);
            Interlocked.Exchange(ref _printed, new(TaskCreationOptions.RunContinuationsAsynchronously)).SetResult();
        }
    }

    [GeneratedRegex(@"http\S+/setup\?token=\S+")]
    private static partial Regex SetupLink();
}
