using System.Globalization;

namespace TwoFactorBlazor.E2E.Adapters;

/// <summary>The server's clock, and the shop's, which libfaketime reads from a file. Both stand still until they are moved, and never go back.</summary>
internal sealed class FakeClock : TimeProvider, IDisposable
{
    private readonly string _file = Path.GetTempFileName();
    private DateTimeOffset _server = DateTimeOffset.FromUnixTimeSeconds(DateTimeOffset.UtcNow.ToUnixTimeSeconds());

    public FakeClock() => Pass(TimeSpan.Zero);

    public TimeSpan ShopIsAheadBy { get; private set; }

    public static async Task KillAsync(Daemon process)
    {
        // A process that is killed leaves these behind, and they would stop a later faketime with the same id.
        var leftovers = Directory.GetFiles("/dev/shm", $"*faketime_s?m_{process.Process.Id}");
        await process.KillAsync();
        Array.ForEach(leftovers, File.Delete);
    }

    public override DateTimeOffset GetUtcNow() => _server;

    /// <summary>From its next start on.</summary>
    public async Task GovernAsync(Daemon process)
    {
        var variables = process.Variables;
        variables["LD_PRELOAD"] = await Tools.RunAsync("faketime", "-m", "-f", "+0", "printenv", "LD_PRELOAD");
        variables["FAKETIME_TIMESTAMP_FILE"] = _file;
        variables["FAKETIME_NO_CACHE"] = variables["FAKETIME_DONT_FAKE_MONOTONIC"] = variables["NO_FAKE_STAT"] = "1";
        variables["FAKETIME_FORCE_MONOTONIC_FIX"] = "0";
        variables["FAKETIME_FMT"] = "%s";
    }

    /// <summary>The shop never reads half a file.</summary>
    public void Pass(TimeSpan time)
    {
        _server += time;
        File.WriteAllText($"{_file}.new", (_server + ShopIsAheadBy).ToUnixTimeSeconds().ToString(CultureInfo.InvariantCulture));
        File.Move($"{_file}.new", _file, overwrite: true);
    }

    /// <summary>Moves on whichever of the two clocks has to.</summary>
    public void PutShopAhead(TimeSpan difference)
    {
        var lost = ShopIsAheadBy - difference;
        ShopIsAheadBy = difference;
        Pass(lost > TimeSpan.Zero ? lost : TimeSpan.Zero);
    }

    public void Dispose() => File.Delete(_file);
}
