using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using static TwoFactorBlazor.E2E.Adapters.SampleShop;
using static TwoFactorBlazor.E2E.Adapters.Shopper;

namespace TwoFactorBlazor.E2E.Adapters;

/// <summary>
/// What every adapter must do, tried in its sample shop against a stand-in for the server. The rules are in the files
/// <c>AdapterRules.*.cs</c>, and each begins as <see cref="Rig.ResetAsync"/> leaves things.
/// </summary>
public abstract partial class AdapterRules(Rig rig) : IClassFixture<Rig>, IAsyncLifetime
{
    private const string MaxId = "1";
    private const string EveId = "2";
    private const string Security = "/_twofactor/security";
    private const string Continue = "/_twofactor/continue";
    private const double Day = 86_400;
    private const int ShownOutput = 3000;

    /// <summary>After this the adapter has asked the app about the user again.</summary>
    private static readonly TimeSpan _overFiveMinutes = TimeSpan.FromSeconds(301);

    private protected Rig Rig => rig;

    private protected SampleShop Shop => rig.Shop;

    /// <summary>Each of the framework's ways to sign Max in, and whether it is a sign-in route by default.</summary>
    private protected virtual (Func<Shopper, Task> SignIn, bool IsFirstFactor)[] Ways => [(max => max.GivePasswordAsync(), true)];

    private protected virtual string[] PrivatePages => ["/", "/payout", "/account"];

    private StandInServer Server => rig.Server;

    private StandInRoster Roster => Server.Roster;

    /// <summary>By the server's clock.</summary>
    private double Now => Server.Now;

    public async ValueTask InitializeAsync() => await rig.ResetAsync(NewShop);

    public ValueTask DisposeAsync()
    {
        GC.SuppressFinalize(this);
        if (TestContext.Current.TestState?.Result == TestResult.Failed)
        {
            TestContext.Current.TestOutputHelper?.WriteLine(Shop.Output[^Math.Min(Shop.Output.Length, ShownOutput)..]);
        }

        Assert.Empty(Server.Faults);
        return ValueTask.CompletedTask;
    }

    private protected abstract SampleShop NewShop();

    /// <summary>Asks for a link that signs Max in, which the shop prints in place of a mail.</summary>
    private protected async Task<string> MailedLinkAsync(Shopper max, string form, string path)
    {
        var printed = Shop.Output.Length;
        await max.SubmitAsync(form, ("email", Max));
        return await Shop.PrintedAsync(new Regex($@"{path}\S+"), printed);
    }

    private protected Shopper NewShopper() => rig.NewShopper();

    /// <summary>A new browser that has given the password, and done nothing else.</summary>
    private protected async Task<Shopper> LogInAsync(string email = Max)
    {
        var browser = NewShopper();
        await browser.GivePasswordAsync(email);
        return browser;
    }

    /// <summary>A new browser of Max's that has come back with a yes.</summary>
    private protected async Task<Shopper> MarkedAsync(Action<JsonObject>? change = null)
    {
        var max = NewShopper();
        await max.ComeBackAsync(await max.SetOutAsync(), change);
        Assert.Equal("Max", await max.WhoAsync());
        return max;
    }

    /// <summary>Waits until the shop has the roster as it is now, which takes 31 seconds by the clock.</summary>
    private protected Task RefreshAsync() => rig.PassAsync(Rig.Stale);

    private static async Task AssertStandingAsync(Standing expected, params Shopper[] browsers)
    {
        foreach (var browser in browsers)
        {
            Assert.Equal(expected, await browser.StandingAsync());
        }
    }

    private static async Task AssertLandsOnLoginAsync(Shopper browser, string url = "/")
    {
        var (path, page) = await browser.LandAsync(url);
        Assert.Equal(("/login", 200, false), (path, page.Status, page.IsDeparture));
        Assert.Equal(Standing.SignedOut, await browser.StandingAsync());
    }

    /// <summary>A hand-off that a session makes whether it is held or not.</summary>
    private static Task<Reply> AskForSettingsAsync(Shopper browser) => browser.OpenAsync(Security);

    private string? SessionIdOf(Shopper browser) => browser.Cookies.GetAllCookies()[Shop.SessionCookie]?.Value;

    private DateTimeOffset In(double seconds) => rig.Clock.GetUtcNow().AddSeconds(seconds);

    private Task SaveMaxAsync(Customer max) => Shop.SaveAsync(max, Customer.Eve);

    private async Task TakeMaxsFactorAwayAsync()
    {
        Roster[MaxId] = null;
        await RefreshAsync();
    }

    /// <summary>The shop knows of it when this returns.</summary>
    private Task StartOutageAsync()
    {
        Server.GoDown();
        return rig.PassInVainAsync(Rig.Stale);
    }

    private Task LoggedAsync(string text, int from) =>
        Rig.UntilAsync($"the shop logged \"{text}\"", () => Task.FromResult(Shop.Output[from..].Contains(text, StringComparison.Ordinal)));

    /// <summary>It gets just what a stranger gets, and a page load goes to the server.</summary>
    private async Task AssertReachesNothingAsync(Shopper held)
    {
        foreach (var page in PrivatePages)
        {
            var strangers = await NewShopper().FetchAsync(page);
            var fetched = await held.FetchAsync(page);
            var framed = await held.SendAsync(HttpMethod.Get, page, PlainBrowser.AcceptsPages, "Sec-Fetch-Mode: navigate", "Sec-Fetch-Dest: iframe");
            var bare = await held.SendAsync(HttpMethod.Get, page);

            Assert.NotEqual(200, strangers.Status);
            Assert.Equal((strangers.Status, strangers.Body), (fetched.Status, fetched.Body));
            Assert.All([fetched, framed, bare], reply => Assert.Equal(
                (strangers.Status, false, Continue), (reply.Status, reply.IsDeparture, reply.Headers.GetValueOrDefault("TwoFactor-Location"))));
            Assert.Equal(MaxId, (await held.OpenAsync(page))["sub"]);
        }

        Assert.Equal(Nobody, Greeted(await held.FetchAsync("/about")));
    }

    /// <summary>It ends on a page that leads nowhere by itself, and in the log.</summary>
    private async Task AssertRefusedAsync(Shopper browser, string wayBack)
    {
        var printed = Shop.Output.Length;

        var back = await browser.ArriveAsync(wayBack);

        Assert.Equal((400, null, Nobody), (back.Status, back.Location, await browser.WhoAsync()));
        await LoggedAsync("Refused a verdict", printed);
    }
}
