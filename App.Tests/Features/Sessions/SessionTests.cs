using Microsoft.Extensions.DependencyInjection;
using TwoFactorBlazor.Features.Accounts.Passwords;
using TwoFactorBlazor.Infrastructure;

namespace TwoFactorBlazor.Tests.Features.Sessions;

public sealed class SessionTests : SiteTest
{
    [Fact]
    public async Task A_session_ends_after_an_idle_hour()
    {
        var (_, browser) = await SignedInAsync();

        Pass(minutes: 59);
        Assert.True(await browser.IsSignedInAsync());
        Pass(minutes: 60);
        Assert.False(await browser.IsSignedInAsync());
    }

    [Fact]
    public async Task A_busy_session_ends_after_a_day()
    {
        var (_, browser) = await SignedInAsync();
        var halfHours = 0;

        for (; halfHours < 100 && await browser.IsSignedInAsync(); halfHours++)
        {
            Pass(minutes: 30);
        }

        Assert.Equal(48, halfHours);
    }

    [Fact]
    public async Task A_user_sees_and_ends_only_their_own_sessions()
    {
        var (max, mine) = await SignedInAsync();
        var second = await NewBrowser("203.0.113.7").SignInAsync(max);
        var third = await NewBrowser().SignInAsync(max);
        var (_, eve) = await SignedInAsync("eve@example.com");
        var sessions = (await Get<ActiveSessions>().ListAsync(mine)).Value();
        var secondId = sessions.Single(session => session.IpAddress == "203.0.113.7").Id;
        Assert.Equal([true, false, false], sessions.Select(session => session.IsCurrent));

        await Get<ActiveSessions>().EndAsync(eve, secondId);
        Assert.True(await second.IsSignedInAsync());
        await Get<ActiveSessions>().EndAsync(mine, secondId);
        Assert.Equal((false, true), (await second.IsSignedInAsync(), await third.IsSignedInAsync()));
        await Get<ActiveSessions>().EndOthersAsync(mine);
        Assert.True(await mine.IsSignedInAsync());
        Assert.False(await third.IsSignedInAsync());
        Assert.True(await eve.IsSignedInAsync());
    }

    [Fact]
    public async Task After_signing_out_in_one_tab_nothing_works_in_another()
    {
        var (max, browser) = await SignedInAsync(withAuthenticator: true);
        await Get<ActiveSessions>().SignOutAsync(browser);

        Result[] results =
        [
            await Get<ProtectionReport>().GetAsync(browser),
            await Get<RecentActivity>().ListAsync(browser),
            await Get<ActiveSessions>().ListAsync(browser),
            await Get<ActiveSessions>().EndOthersAsync(browser),
            await Get<PasswordChange>().ChangeAsync(browser, Person.OtherPassword),
            await Get<EmailChange>().RequestAsync(browser, "new@example.com"),
            await Get<AuthenticatorEnrolment>().StartAsync(browser),
            await Get<BackupCodes>().ReplaceAsync(browser),
            await Get<TurnOff>().TurnOffAsync(browser, max.Password, max.NextCode()),
        ];

        Assert.All(results, result => Assert.Equal(Reason.NotSignedIn, result.Refusal?.Reason));
    }

    [Fact]
    public async Task A_watched_tab_hears_of_its_sessions_end_and_watching_does_not_keep_it_alive()
    {
        var (_, browser) = await SignedInAsync();
        var told = false;
        using var watch = Get<SessionWatcher>().Start(
            (await Get<SessionGuard>().RequireAsync(browser, Access.SignedIn)).Value().SessionId,
            () => told = true);

        Pass(minutes: 59);
        await Get<SessionWatcher>().RunOnceAsync();
        Assert.False(told);
        Pass(minutes: 1);
        await Get<SessionWatcher>().RunOnceAsync();
        Assert.True(told);
    }

    [Fact]
    public async Task An_open_tab_hears_of_a_sign_out_well_within_five_seconds()
    {
        var (_, browser) = await SignedInAsync();
        var told = new TaskCompletionSource<bool>();
        var ct = TestContext.Current.CancellationToken;
        using var watch = Get<SessionWatcher>().Start(
            (await Get<SessionGuard>().RequireAsync(browser, Access.SignedIn)).Value().SessionId,
            () => told.TrySetResult(true));
        using var rounds = ActivatorUtilities.CreateInstance<Periodic<SessionWatcher>>(Site.Services);
        await rounds.StartAsync(ct);

        await Get<ActiveSessions>().SignOutAsync(browser);
        Pass(seconds: 3);

        Assert.True(await told.Task.WaitAsync(TimeSpan.FromSeconds(30), ct));
        await rounds.StopAsync(ct);
    }

    [Fact]
    public async Task Activity_shows_only_ones_own_events_newest_first()
    {
        var (max, mine) = await SignedInAsync();
        await SignedInAsync("eve@example.com");
        await NewBrowser().GivePasswordAsync(max, "wrong");

        var activity = (await Get<RecentActivity>().ListAsync(mine)).Value();

        Assert.Equal(
            ["PasswordChecked Failed", "SignedIn Succeeded"],
            activity.Select(entry => $"{entry.Kind} {entry.Outcome}"));
    }

    [Theory]
    [InlineData("/security?a=b%20c", "/security?a=b%20c")]
    [InlineData("https://evil.example", "/")]
    [InlineData("//evil.example", "/")]
    [InlineData("/\\evil.example", "/")]
    [InlineData("/\t/evil.example", "/")]
    [InlineData("/a\r\nSet-Cookie: x", "/")]
    [InlineData("javascript:alert(1)", "/")]
    [InlineData(null, "/")]
    public void A_return_url_is_local(string? asked, string expected) =>
        Assert.Equal(expected, ReturnUrl.LocalOrHome(asked));
}
