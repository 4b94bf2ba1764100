using TwoFactorBlazor.Features.Operations;
using TwoFactorBlazor.Features.OwnAccount;
using TwoFactorBlazor.Features.SecondStep;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Tests.Features.SecondStep;

public sealed class VisitTests : SecondStepTest
{
    [Fact]
    public async Task A_visit_gives_one_verdict_and_ends_with_it()
    {
        var trip = await InSettingsAsync(await ProtectedAsync());

        var urls = await Outcomes.RaceAsync(6, _ => Site.CallAsync((Visits visits) => visits.GoOnAsync(trip.Tab)));

        Assert.Single(urls, url => url.Contains("verdict=", StringComparison.Ordinal));
        Assert.False(await trip.Tab.IsSignedInAsync());
    }

    [Fact]
    public async Task A_visit_ends_after_fifteen_idle_minutes()
    {
        var trip = await (await CustomerAsync()).OpenSecurityAsync(NewBrowser());
        for (var round = 0; round < 2; round++)
        {
            Pass(minutes: 14.9);
            Assert.True(await trip.Tab.IsSignedInAsync());
        }

        Pass(minutes: 15);

        Assert.Equal("Ended", await trip.GoOnAsync());
        await Get<Sweeper>().RunOnceAsync();
        Assert.Empty(await Site.AllAsync<Visit>());
    }

    [Fact]
    public async Task Cancel_ends_the_visit_and_leads_to_the_client_even_then()
    {
        var trip = await (await ProtectedAsync()).OpenSecurityAsync(NewBrowser());

        Assert.Equal(["cancelled", "Ended", $"{Shop.Url}/_twofactor/leave"], [await trip.CancelAsync(), await trip.GoOnAsync(), await trip.CancelAsync()]);
    }

    [Fact]
    public async Task Cancel_in_the_settings_does_not_sign_out_the_session_that_has_just_enrolled()
    {
        var max = await CustomerAsync();
        var trip = await max.OpenSecurityAsync(NewBrowser());
        await trip.Tab.EnrolAsync(max.Person);

        Assert.Equal("authenticator", await trip.CancelAsync());
    }

    [Fact]
    public async Task Several_visits_are_open_beside_an_admins_session_and_share_nothing()
    {
        var (max, bea) = (await ProtectedAsync(), await ProtectedAsync("43"));
        var (_, browser) = await AdminAsync();
        var (first, second, beas) = (await max.SignInAsync(browser), await max.SignInAsync(browser), await bea.SignInAsync(browser));

        await first.GiveAsync(max.Person.NextCode()).Succeeds();

        await Get<ClientList>().ListAsync(first.Tab).IsRefused(Reason.NotAdmin);
        Assert.Equal([CodePage, CodePage, "authenticator"], [await second.GoOnAsync(), await beas.GoOnAsync(), await first.GoOnAsync()]);
        await second.PassAsync(max.Person.NextCode());
        await beas.PassAsync(bea.Person.NextCode());
        await Get<ClientList>().ListAsync(browser).Succeeds();
    }

    [Fact]
    public async Task A_visit_leaves_a_pending_sign_in_of_the_same_browser_alone()
    {
        var (max, own, browser) = (await ProtectedAsync(), await NewPersonAsync(withAuthenticator: true), NewBrowser());
        await AdminAsync();
        await browser.GivePasswordAsync(own).Succeeds();
        var trip = await max.SignInAsync(browser);

        await Get<OwnReset>().AskAsync(trip.Tab, "").Succeeds();
        await trip.PassAsync(max.Person.NextCode());

        Assert.Equal(max.Person.Id, Assert.Single(await Site.AllAsync<Reset>()).UserId);
        await browser.GiveCodeAsync(own.NextCode()).Succeeds();
    }

    [Fact]
    public async Task A_visits_URL_opens_nothing_in_another_browser_or_once_altered()
    {
        var home = NewBrowser();
        var trip = await InSettingsAsync(await ProtectedAsync(), home);
        var eve = NewBrowser();
        var key = trip.Key!;

        Browser[] others = [eve.In(key), eve.In(key with { BindingId = VisitKey.IdOf(eve.Bound.Bindings[0]) }), home.In(key with { ClientId = "forum" }), home];
        foreach (var other in others)
        {
            Assert.False(await other.IsSignedInAsync());
            Assert.StartsWith(Paths.VisitStopped, await Get<Visits>().GoOnAsync(other), StringComparison.Ordinal);
            await Get<Visits>().CancelAsync(other);
        }

        await trip.FinishAsync();
    }

    [Fact]
    public async Task A_session_of_our_own_gets_no_verdict()
    {
        var (_, browser) = await SignedInAsync();

        Assert.StartsWith(Paths.VisitStopped, await Get<Visits>().GoOnAsync(browser), StringComparison.Ordinal);
        Assert.True(await browser.IsSignedInAsync());
    }

    [Theory]
    [InlineData("sign_in")]
    [InlineData("security")]
    public async Task The_password_alone_reads_and_changes_nothing(string purpose)
    {
        var max = await ProtectedAsync();
        var trip = await max.SignInAsync(NewBrowser(), new { purpose, locale = "ja", email = "eve@example.com" });

        await Get<ProtectionReport>().GetAsync(trip.Tab).IsRefused(Reason.ProofTooWeak);
        await Get<AuthenticatorEnrolment>().StartAsync(trip.Tab).IsRefused(Reason.ProofTooWeak);
        await Get<PasskeyEnrolment>().BeginAsync(trip.Tab, "").IsRefused(Reason.ProofTooWeak);
        await Get<BackupCodes>().ReplaceAsync(trip.Tab).IsRefused(Reason.ProofTooWeak);
        await Get<OwnData>().BeginAsync(trip.Tab).IsRefused(Reason.ProofTooWeak);
        await Get<ActiveSessions>().EndOthersAsync(trip.Tab).IsRefused(Reason.ProofTooWeak);
        await trip.Tab.ProveAsync("", max.Person.WrongCode()).IsRefused(Reason.WrongCode);

        Assert.Equal(CodePage, await trip.GoOnAsync());
        Assert.True(await RowOfAsync(max) is { Language: null, BrowserLanguage: null, Email: Max });
        Assert.False(await trip.Tab.IsFamiliarToAsync(max.Person));
    }

    [Fact]
    public async Task Another_users_factors_do_not_pass_a_visit()
    {
        var (max, eve, browser, key) = (await ProtectedAsync("43"), await EnrolledCustomerAsync(), NewBrowser(), new SecurityKey());
        await (await InSettingsAsync(max)).Tab.AddPasskeyAsync(new SecurityKey()).Succeeds();
        await (await InSettingsAsync(eve, browser)).Tab.AddPasskeyAsync(key).Succeeds();
        await eve.PassAsync(browser, trust: true);
        var (trip, eves) = (await max.SignInAsync(browser), await eve.OpenSecurityAsync(browser));

        await trip.GiveAsync(eve.Person.BackupCodes[0]).IsRefused(Reason.WrongBackupCode);
        Assert.NotNull((await trip.GiveAsync(await eves.SignWithAsync(key))).Refusal);

        Assert.Equal(CodePage, await trip.GoOnAsync());
    }
}
