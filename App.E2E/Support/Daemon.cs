using System.Diagnostics;
using System.Text;
using System.Text.RegularExpressions;

namespace TwoFactorBlazor.E2E.Support;

/// <summary>A program that runs until it is killed, and what it has printed over all its starts.</summary>
internal class Daemon : IAsyncDisposable
{
    private readonly StringBuilder _output = new();
    private TaskCompletionSource _printed = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private Process? _process;

    public int Port { get; } = Loopback.FreePort();

    public string Url => $"http://127.0.0.1:{Port}";

    public string Folder { get; protected set; } = Directory.CreateTempSubdirectory("twofactor-run-").FullName;

    public Dictionary<string, string> Variables { get; } = [];

    public Process Process => _process ?? throw new InvalidOperationException("The program is not running.");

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

    protected bool IsRunning => _process is { HasExited: false };

    public static Process Start(string program, IEnumerable<string> arguments, string folder, Dictionary<string, string> variables)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach (var (name, value) in variables)
        {
            start.Environment[name] = value;
        }

        return Process.Start(start)!;
    }

    /// <summary>
    /// Starts the program in <see cref="Folder"/>, and waits until it prints <paramref name="ready"/>.
    /// </summary>
    public async Task LaunchAsync(string program, IEnumerable<string> arguments, string ready)
    {
        var printedBefore = Output.Length;
        Attach(Start(program, arguments, Folder, Variables));
        await PrintedAsync(new Regex(ready), printedBefore);
    }

    /// <summary>With SIGKILL, so it gets no chance to tidy up.</summary>
    public async Task KillAsync()
    {
        if (_process is not null)
        {
            _process.Kill(entireProcessTree: true);
            await _process.WaitForExitAsync();
            _process.Dispose();
            _process = null;
        }
    }

    public async Task<string> PrintedAsync(Regex pattern, int from = 0)
    {
        while (true)
        {
            var printed = _printed.Task;
            if (pattern.Match(Output, from) is { Success: true } match)
            {
                return match.Value;
            }

            await Task.WhenAny(printed, Process.WaitForExitAsync()).WaitAsync(TimeSpan.FromSeconds(90));
            Assert.True(printed.IsCompleted, $"The program never printed {pattern}:\n{Output}");
        }
    }

    public virtual async ValueTask DisposeAsync()
    {
        await KillAsync();
        Directory.Delete(Folder, recursive: true);
    }

    protected void Attach(Process process)
    {
        _process = process;
        process.OutputDataReceived += Record;
        process.ErrorDataReceived += Record;
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
    }

    /// <summary>Lets go of the process, which goes on running.</summary>
    protected Process Detach()
    {
        var process = Process;
        process.CancelOutputRead();
        process.CancelErrorRead();
        process.OutputDataReceived -= Record;
        process.ErrorDataReceived -= Record;
        _process = null;
        return process;
    }

    private void Record(object sender, DataReceivedEventArgs line)
    {
        lock (_output)
        {
            _output.AppendLine(line.Data);
            Interlocked.Exchange(ref _printed, new(TaskCreationOptions.RunContinuationsAsynchronously)).SetResult();
        }
    }
}
