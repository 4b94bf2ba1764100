using System.Runtime.InteropServices;
using TwoFactorBlazor.Infrastructure;

namespace TwoFactorBlazor.Hosting.Server;

/// <summary>
/// How we stop. After SIGTERM we are not ready but still serve, until a load balancer has noticed and requests have
/// finished. Ctrl+C, or a second signal, skips that.
/// </summary>
/// <remarks>It takes the place of the host's own handling of signals, which would close the port at once.</remarks>
internal sealed class Drain(Settings settings, IHostApplicationLifetime lifetime, Terminal terminal, TimeProvider clock)
    : IHostLifetime, IDisposable
{
    // With the default drain and the proxy's last call, that stays within the 30 seconds that Kubernetes gives.
    public static readonly TimeSpan LongestOvertime = TimeSpan.FromSeconds(20);

    private static readonly TimeSpan _lookEvery = TimeSpan.FromMilliseconds(100);

    private readonly List<PosixSignalRegistration> _signals = [];
    private volatile bool _hasBegun;
    private int _requests;

    public bool HasBegun => _hasBegun;

    public Task WaitForStartAsync(CancellationToken cancellationToken)
    {
        PosixSignal[] signals = [PosixSignal.SIGTERM, PosixSignal.SIGINT, PosixSignal.SIGQUIT];
        _signals.AddRange(signals.Select(signal => PosixSignalRegistration.Create(signal, OnSignal)));
        return Task.CompletedTask;
    }

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public void Dispose() => _signals.ForEach(signal => signal.Dispose());

    /// <summary>Ends by telling the host to stop.</summary>
    public async Task RunAsync()
    {
        var began = clock.GetTimestamp();
        using var timer = new PeriodicTimer(_lookEvery, clock);
        _hasBegun = true;
        terminal.Say($"Stopping in {settings.DrainTime.TotalSeconds} seconds, or once requests have finished.");
        while (!IsOverAfter(clock.GetElapsedTime(began)))
        {
            await timer.WaitForNextTickAsync();
        }

        lifetime.StopApplication();
    }

    /// <summary>Counts a request until it has ended, or has turned out to be a stream that never would.</summary>
    public async Task CountAsync(HttpContext http, RequestDelegate next)
    {
        var isCounted = 1;
        Interlocked.Increment(ref _requests);
        http.Response.OnStarting(() => IsStream(http) ? ReleaseAsync() : Task.CompletedTask);
        try
        {
            await next(http);
        }
        finally
        {
            await ReleaseAsync();
        }

        Task ReleaseAsync()
        {
            Interlocked.Add(ref _requests, -Interlocked.Exchange(ref isCounted, 0));
            return Task.CompletedTask;
        }
    }

    private static bool IsStream(HttpContext http) =>
        http.Response.StatusCode == StatusCodes.Status101SwitchingProtocols
        || HttpMethods.IsConnect(http.Request.Method)
        || http.Response.ContentType?.StartsWith("text/event-stream", StringComparison.OrdinalIgnoreCase) == true;

    private bool IsOverAfter(TimeSpan time)
    {
        var isIdle = Volatile.Read(ref _requests) == 0;
        return time >= settings.DrainTime + (isIdle ? TimeSpan.Zero : LongestOvertime);
    }

    private void OnSignal(PosixSignalContext context)
    {
        context.Cancel = true;
        if (context.Signal == PosixSignal.SIGTERM && !_hasBegun)
        {
            _ = RunAsync();
            return;
        }

        lifetime.StopApplication();
    }
}
