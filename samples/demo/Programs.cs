using System.Diagnostics;
using System.Net;
using System.Net.Sockets;

namespace Demo;

/// <summary>Runs the server and the shop in the demo's folder, with none of this machine's settings, and ends them with the demo.</summary>
internal sealed class Programs(string folder, CancellationToken stop) : IDisposable
{
    private static readonly string[] _settings = ["TwoFactor", "ConnectionStrings", "ASPNETCORE_", "Kestrel", "OTEL_"];

    private readonly List<Process> _started = [];

    public static bool IsFree(string port)
    {
        try
        {
            using var listener = new TcpListener(IPEndPoint.Parse($"127.0.0.1:{port}"));
            listener.Start();
            return true;
        }
        catch (Exception error) when (error is SocketException or FormatException)
        {
            return false;
        }
    }

    public async Task RunAsync(params string[] arguments)
    {
        var process = Start(arguments);
        var output = await process.StandardOutput.ReadToEndAsync(stop);
        await process.WaitForExitAsync(stop);
        if (process.ExitCode != 0)
        {
            throw new InvalidOperationException($"{arguments[1]} failed:\n{output}");
        }
    }

    /// <summary>Returns once it listens. From then on, the links in the server's mail are passed on.</summary>
    public async Task ServeAsync(params string[] arguments)
    {
        var output = Start(arguments).StandardOutput;
        List<string> lines = [];
        while (await output.ReadLineAsync(stop) is { } line)
        {
            if (line.Contains("listening on", StringComparison.OrdinalIgnoreCase))
            {
                _ = PassLinksOnAsync(output);
                return;
            }

            lines.Add(line);
        }

        throw new InvalidOperationException($"{Path.GetFileName(arguments[0])} did not start:\n{string.Join('\n', lines)}");
    }

    public void Dispose()
    {
        foreach (var process in _started)
        {
            process.Kill();
            process.WaitForExit();
            process.Dispose();
        }
    }

    private static async Task PassLinksOnAsync(StreamReader output)
    {
        while (await output.ReadLineAsync() is { } line)
        {
            if (line.Contains("?token=", StringComparison.Ordinal))
            {
                Console.WriteLine(line.Trim());
            }
        }
    }

    private Process Start(string[] arguments)
    {
        var start = new ProcessStartInfo("dotnet", arguments) { WorkingDirectory = folder, RedirectStandardOutput = true };
        foreach (var name in start.Environment.Keys.Where(IsSetting).ToList())
        {
            start.Environment.Remove(name);
        }

        _started.Add(Process.Start(start)!);
        return _started[^1];
    }

    private static bool IsSetting(string name) => _settings.Any(prefix => name.StartsWith(prefix, StringComparison.OrdinalIgnoreCase));
}
