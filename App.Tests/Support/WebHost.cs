using System.Net;
using System.Net.Sockets;
using System.Threading.Channels;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using TwoFactorBlazor.Hosting;
using TwoFactorBlazor.Infrastructure;

namespace TwoFactorBlazor.Tests.Support;

/// <summary>The real web server on loopback, with a site's data and its fake clock. No background work runs.</summary>
internal sealed class WebHost : IAsyncDisposable
{
    private readonly WebApplication _app;
    private readonly WatchedClock _clock;
    private readonly int _port = Loopback.FreePort();

    private WebHost(Site site, string scheme, string[] arguments)
    {
        _clock = new WatchedClock(site.Clock);
        var builder = WebApp.CreateBuilder([.. site.Arguments, .. arguments, $"--urls={scheme}://127.0.0.1:{_port}"]);
        builder.Logging.ClearProviders();
        builder.Services.RemoveAll<IHostedService>().AddSingleton<TimeProvider>(_clock).AddSingleton(new Terminal(site.Console, site.Console));
        _app = builder.Build();
        Client = new HttpClient(NewHandler());
    }

    /// <summary>Reaches this server under any name, and keeps no cookies.</summary>
    public HttpClient Client { get; }

    public static async Task<WebHost> StartAsync(Site site, string scheme = "http", params string[] arguments)
    {
        var host = new WebHost(site, scheme, arguments);
        await host.Get<Installation>().OpenAsync();
        host._app.MapSite();
        await host._app.StartAsync();
        return host;
    }

    public T Get<T>()
        where T : notnull => _app.Services.GetRequiredService<T>();

    public SocketsHttpHandler NewHandler() => new()
    {
        AllowAutoRedirect = false,
        UseCookies = false,
        UseProxy = false,
        ConnectCallback = async (_, _) => await ConnectAsync(),
    };

    /// <param name="from">Another address on loopback.</param>
    public async Task<NetworkStream> ConnectAsync(string from = "127.0.0.1")
    {
        var socket = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
        socket.Bind(new IPEndPoint(IPAddress.Parse(from), 0));
        await socket.ConnectAsync(IPAddress.Loopback, _port);
        return new NetworkStream(socket, ownsSocket: true);
    }

    /// <summary>Ends once the server has begun a wait of that length, so that moving the clock on will end it.</summary>
    public Task WaitsAsync(TimeSpan time) => _clock.Waits.Reader.ReadAllAsync().FirstAsync(wait => wait == time).AsTask();

    public async ValueTask DisposeAsync()
    {
        Client.Dispose();
        await _app.StopAsync(new CancellationToken(canceled: true));
        await _app.DisposeAsync();
    }

    private sealed class WatchedClock(TimeProvider inner) : TimeProvider
    {
        public Channel<TimeSpan> Waits { get; } = Channel.CreateUnbounded<TimeSpan>();

        public override long TimestampFrequency => inner.TimestampFrequency;

        public override DateTimeOffset GetUtcNow() => inner.GetUtcNow();

        public override long GetTimestamp() => inner.GetTimestamp();

        public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period)
        {
            var timer = inner.CreateTimer(callback, state, dueTime, period);
            Waits.Writer.TryWrite(dueTime);
            return timer;
        }
    }
}
