using System.Text.RegularExpressions;
using Bunit;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Server;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Microsoft.JSInterop;
using TwoFactorBlazor.Components.Common.Tabs;
using TwoFactorBlazor.Features.Administration.Reports;
using TwoFactorBlazor.Infrastructure;

namespace TwoFactorBlazor.Tests.Components.Common.Tabs;

public sealed class LeavingTests : SiteTest
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_tab_whose_session_ends_while_its_browser_is_away_is_sent_to_sign_in_once_it_is_back(bool isKnownToBeAway)
    {
        var (_, browser) = await SignedInAsync();
        await using var tab = new Tab(Site, browser, "/");
        await tab.SeesAsync("Only a password");
        await tab.Browser.OnConnectionUpAsync(circuit: null!, CancellationToken.None);
        var navigations = tab.Script.SetupVoid("twofactor.goTo", _ => true);
        navigations.SetException<Exception>(isKnownToBeAway ? new JSDisconnectedException("Gone") : new TaskCanceledException());

        await Get<ActiveSessions>().SignOutAsync(browser);
        await Get<SessionWatcher>().RunOnceAsync();

        await tab.EventuallyAsync(() => Assert.DoesNotContain("Welcome", tab.Text, StringComparison.Ordinal));
        await tab.EventuallyAsync(() => Assert.Single(navigations.Invocations));
        navigations.SetVoidResult();
        await tab.Browser.OnConnectionUpAsync(circuit: null!, CancellationToken.None);
        await tab.Browser.OnConnectionUpAsync(circuit: null!, CancellationToken.None);
        Assert.Equal(
            ["/sign-in?notice=SessionEnded", "/sign-in?notice=SessionEnded"],
            navigations.Invocations.Select(call => call.Arguments[0]));
    }

    [Fact]
    public async Task A_navigation_that_fails_in_the_browser_is_logged_and_not_sent_again()
    {
        await using var page = new BunitContext();
        var log = new ErrorLog();
        var navigation = page.Services.GetRequiredService<NavigationManager>();
        var tab = new ThisTab(new ServerAuthenticationStateProvider(), navigation, Get<Settings>());
        var browser = new TabBrowser(tab, navigation, page.JSInterop.JSRuntime, log);
        var navigations = page.JSInterop.SetupVoid("twofactor.goTo", _ => true);
        navigations.SetException(new JSException("Refused"));
        await browser.OnConnectionUpAsync(circuit: null!, CancellationToken.None);

        browser.GoTo("/security");
        await browser.OnConnectionUpAsync(circuit: null!, CancellationToken.None);

        Assert.Equal("Refused", Assert.Single(log.Errors)?.Message);
        Assert.Single(navigations.Invocations);
    }

    [Fact]
    public void Pages_reach_their_browser_only_in_the_way_that_survives_its_leaving()
    {
        var files = Directory.GetFiles(Path.Combine(Tools.Checkout, "App", "Components"), "*", SearchOption.AllDirectories);

        var direct = files.Where(file => Regex.IsMatch(File.ReadAllText(file), @"IJSRuntime|\.NavigateTo\(|\.Refresh\("));

        Assert.Equal(["TabBrowser.cs"], direct.Select(Path.GetFileName));
    }

    [Fact]
    public async Task The_overview_shows_its_last_count_and_then_a_new_one()
    {
        var (_, ada) = await AdminAsync();
        await Get<AdoptionRecorder>().RunOnceAsync();
        await NewPersonAsync();

        var last = await Get<Adoption>().GetAsync(ada, lastWillDo: true);
        await using var tab = new Tab(Site, ada, "/admin");

        Assert.Equal(1, last.Value().Roles[0].Share.Users);
        await tab.SeesAsync("1 of 2 people");
    }

    private sealed class ErrorLog : ILogger<TabBrowser>
    {
        public List<Exception?> Errors { get; } = [];

        public IDisposable? BeginScope<TState>(TState state)
            where TState : notnull => null;

        public bool IsEnabled(LogLevel logLevel) => logLevel >= LogLevel.Error;

        public void Log<TState>(
            LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?, string> formatter) =>
            Errors.Add(exception);
    }
}
