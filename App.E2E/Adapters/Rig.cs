using System.Diagnostics;

namespace TwoFactorBlazor.E2E.Adapters;

/// <summary>A sample shop for all the tests of a class, with a stand-in for the server and a clock that stands still.</summary>
public sealed class Rig : IAsyncDisposable
{
    /// <summary>A request waits for a copy that is this old to be refreshed.</summary>
    internal static readonly TimeSpan Stale = TimeSpan.FromSeconds(31);

    private static readonly TimeSpan _patience = TimeSpan.FromSeconds(20);

    private SampleShop? _shop;
    private Shopper? _probe;
    private string? _key;

    public Rig() => Server = new(Clock);

    internal FakeClock Clock { get; } = new();

    internal StandInServer Server { get; }

    internal SampleShop Shop => _shop!;

    public async ValueTask DisposeAsync()
    {
        await Server.DisposeAsync();
        await StopShopAsync();
        Clock.Dispose();
        if (_shop is not null)
        {
            await _shop.DisposeAsync();
        }
    }

    /// <summary>For what a process does in the background, and tells nobody.</summary>
    internal static async Task UntilAsync(string what, Func<Task<bool>> hasHappened)
    {
        var waited = Stopwatch.StartNew();
        using var turns = new PeriodicTimer(TimeSpan.FromMilliseconds(20));
        while (!await hasHappened())
        {
            Assert.True(waited.Elapsed < _patience, $"Waited in vain until {what}.");
            await turns.WaitForNextTickAsync();
        }
    }

    /// <summary>Where each test begins: all is well, the shop's copy is new, Max has an authenticator and Eve has no entry.</summary>
    internal async Task ResetAsync(Func<SampleShop> newShop)
    {
        if (_shop is null)
        {
            _shop = newShop();
            await Clock.GovernAsync(_shop);
            await Server.StartAsync();
        }

        Server.Recover();
        Server.Faults.Clear();
        Server.Roster = new() { [Customer.Max.Id] = new(Server.Now, RosterEntry.Authenticator) };
        if (_key != PlainBrowser.Key)
        {
            await RestartAsync(PlainBrowser.Key);
        }

        await Shop.SaveAsync(Customer.Max, Customer.Eve);
        Clock.PutShopAhead(TimeSpan.Zero);
        await PassAsync(TimeSpan.FromMinutes(6));
    }

    internal Shopper NewShopper(Daemon? process = null) => new((process ?? Shop).Url, Server.Url, Clock, () => Server.Roster);

    internal async Task RestartAsync(string key)
    {
        await StopShopAsync();
        await Shop.StartAsync(Server.Url, key);
        _key = key;
    }

    /// <summary>
    /// Lets five seconds or more pass, and waits until the shop's copy is as new as the clock. Eve's hand-offs say when it is.
    /// No refresh is under way afterwards, so the clock can move again.
    /// </summary>
    internal async Task PassAsync(TimeSpan time)
    {
        Clock.Pass(time);
        var waited = Stopwatch.StartNew();
        await UntilAsync("the shop had a new copy of the roster", async () =>
        {
            // A refresh that the clock's move has overtaken is lost, and the next is not due while the clock stands.
            if (waited.Elapsed > _patience / 4)
            {
                Clock.Pass(TimeSpan.FromSeconds(5));
                waited.Restart();
            }

            return await CopysTimeAsync() > Server.Now - 1;
        });
    }

    /// <summary>Lets time pass while every refresh fails, and waits until the shop has tried one.</summary>
    internal async Task PassInVainAsync(TimeSpan time)
    {
        var before = Server.Requests.Count;
        Clock.Pass(time);
        await UntilAsync("the shop tried a refresh", async () =>
        {
            await CopysTimeAsync();
            return Server.Requests.Count > before;
        });
    }

    private async Task<double?> CopysTimeAsync()
    {
        _probe ??= NewShopper();
        var reply = await AskAsync();
        if (!IsSignedIn(reply))
        {
            _probe = NewShopper();
            await _probe.GivePasswordAsync(SampleShop.Eve);
            reply = await AskAsync();
        }

        Assert.True(IsSignedIn(reply), $"Eve signed in and asked for her settings, but got {reply}");
        return reply.IsDeparture ? reply.Time("roster_at") : null;

        static bool IsSignedIn(Reply reply) => reply.IsDeparture || reply.Status == 503;

        // In a copy, so that the cookies of its trips do not pile up.
        Task<Reply> AskAsync() => _probe.CopyInto(NewShopper()).OpenAsync("/_twofactor/security");
    }

    private async Task StopShopAsync()
    {
        if (_key is not null)
        {
            _key = null;
            await FakeClock.KillAsync(Shop);
        }
    }
}
