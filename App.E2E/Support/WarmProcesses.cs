using System.Collections.Concurrent;
using System.Diagnostics;

namespace TwoFactorBlazor.E2E.Support;

/// <summary>
/// Processes of the published program that are between two tests. A new one spends seconds on compiling code and
/// queries, which the next server in it gets for nothing. Each server still has its own host, services, port and data.
/// </summary>
internal sealed class WarmProcesses(string program) : IAsyncDisposable
{
    private readonly ConcurrentStack<Process> _idle = new();

    public Process Take(Dictionary<string, string> variables) => _idle.TryPop(out var process)
        ? process
        : Daemon.Start(
            "dotnet",
            [program],
            Path.GetTempPath(),
            new(variables) { ["DOTNET_STARTUP_HOOKS"] = typeof(StartupHook).Assembly.Location });

    public void GiveBack(Process process) => _idle.Push(process);

    public async ValueTask DisposeAsync()
    {
        while (_idle.TryPop(out var process))
        {
            process.Kill();
            await process.WaitForExitAsync();
            process.Dispose();
        }
    }
}
