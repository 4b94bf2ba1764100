using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text.Json;
using TwoFactorBlazor.Tests.Support.Nodes;

[assembly: AssemblyFixture(typeof(SecondProcess))]

namespace TwoFactorBlazor.Tests.Support.Nodes;

/// <summary>The process that is the second node of every site on PostgreSQL. It starts when it is first needed.</summary>
public sealed class SecondProcess : IAsyncDisposable
{
    private readonly ConcurrentDictionary<Guid, TaskCompletionSource<Reply>> _unanswered = new();
    private readonly Lock _sending = new();
    private (Process Process, Task Listening)? _running;

    public async ValueTask DisposeAsync()
    {
        if (_running is var (process, listening))
        {
            process.StandardInput.Close();
            await listening;
            process.Dispose();
        }
    }

    /// <summary>Throws what the other process threw.</summary>
    internal async Task<Reply> AskAsync(Request request)
    {
        var answer = _unanswered[request.Id] = new(TaskCreationOptions.RunContinuationsAsynchronously);
        var listening = Send(request);
        if (await Task.WhenAny(answer.Task, listening) == listening)
        {
            await listening;
            throw new InvalidOperationException("The second process has ended.");
        }

        var reply = await answer.Task;
        return reply.Failure is null ? reply : throw new InvalidOperationException($"In the second process: {reply.Failure}");
    }

    /// <summary>The task ends when the process does.</summary>
    private Task Send(Request request)
    {
        lock (_sending)
        {
            _running ??= Start();
            _running.Value.Process.StandardInput.WriteLine(JsonSerializer.Serialize(request));
            return _running.Value.Listening;
        }
    }

    private (Process, Task) Start()
    {
        var process = Process.Start(new ProcessStartInfo("dotnet", [typeof(NodeHost).Assembly.Location, NodeHost.Flag])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
        })!;
        return (process, Task.Run(() => ListenAsync(process)));
    }

    private async Task ListenAsync(Process process)
    {
        while (await process.StandardOutput.ReadLineAsync() is { } line)
        {
            var reply = JsonSerializer.Deserialize<Reply>(line)!;
            _unanswered.TryRemove(reply.Id, out var answer);
            answer!.SetResult(reply);
        }
    }
}
