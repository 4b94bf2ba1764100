using System.Globalization;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging;

namespace TwoFactorBlazor.E2E.Adapters;

/// <summary>
/// A sample shop for all the tests of a class, whose clock libfaketime reads from a file. All that stands in for the
/// server is its health check.
/// </summary>
public sealed class Rig : TimeProvider, IAsyncDisposable
{
    private readonly WebApplication _server;
    private DateTimeOffset _now = DateTimeOffset.FromUnixTimeSeconds(DateTimeOffset.UtcNow.ToUnixTimeSeconds());
    private SampleShop? _shop;

    public Rig()
    {
        var builder = WebApplication.CreateSlimBuilder();
        builder.WebHost.UseUrls(ServerUrl);
        builder.Logging.ClearProviders();
        _server = builder.Build();
        _server.MapGet("/health/ready", () => Results.StatusCode(ServerIsReady ? 200 : 503));
    }

    internal SampleShop Shop => _shop!;

    internal string ServerUrl { get; } = $"http://127.0.0.1:{Loopback.FreePort()}";

    internal bool ServerIsReady { get; set; }

    private string ClockFile => Path.Combine(Shop.Folder, "now");

    public override DateTimeOffset GetUtcNow() => _now;

    public async ValueTask DisposeAsync()
    {
        await _server.DisposeAsync();
        if (_shop is null)
        {
            return;
        }

        // A process that is killed leaves these behind, and they would stop a later faketime with the same id.
        var leftovers = Directory.GetFiles("/dev/shm", $"*faketime_s?m_{_shop.Process.Id}");
        await _shop.DisposeAsync();
        Array.ForEach(leftovers, File.Delete);
    }

    internal async Task StartOnceAsync(Func<SampleShop> newShop)
    {
        ServerIsReady = true;
        if (_shop is not null)
        {
            return;
        }

        _shop = newShop();
        Pass(TimeSpan.Zero);
        Shop.Variables["LD_PRELOAD"] = await Tools.RunAsync("faketime", "-m", "-f", "+0", "printenv", "LD_PRELOAD");
        Shop.Variables["FAKETIME_TIMESTAMP_FILE"] = ClockFile;
        Shop.Variables["FAKETIME_NO_CACHE"] = Shop.Variables["FAKETIME_DONT_FAKE_MONOTONIC"] = Shop.Variables["NO_FAKE_STAT"] = "1";
        Shop.Variables["FAKETIME_FORCE_MONOTONIC_FIX"] = "0";
        Shop.Variables["FAKETIME_FMT"] = "%s";
        await _server.StartAsync();
        await Shop.StartAsync(ServerUrl, PlainBrowser.Key);
    }

    /// <summary>The shop never reads half a file.</summary>
    internal void Pass(TimeSpan time)
    {
        _now += time;
        File.WriteAllText($"{ClockFile}.new", _now.ToUnixTimeSeconds().ToString(CultureInfo.InvariantCulture));
        File.Move($"{ClockFile}.new", ClockFile, overwrite: true);
    }
}
