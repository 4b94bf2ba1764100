using TwoFactorBlazor.Tests.Support.Clients;

namespace TwoFactorBlazor.Tests.Features.SecondStep;

/// <summary>Where an account of ours gives its password, a linked one needs a sign-in at its client.</summary>
public sealed class SignInAgainTests : SecondStepTest
{
    [Theory]
    [InlineData(300, null)]
    [InlineData(301, Reason.SignInAgain)]
    [InlineData(null, Reason.SignInAgain)]
    public async Task Enrolling_takes_a_sign_in_from_the_last_five_minutes(int? age, Reason? expected)
    {
        var trip = await (await CustomerAsync()).SignInAsync(NewBrowser(), new { purpose = "security", auth_time = Seconds - age });

        Assert.Equal(expected, (await Get<AuthenticatorEnrolment>().StartAsync(trip.Tab)).Refusal?.Reason);
        Assert.Equal(expected, (await Get<PasskeyEnrolment>().BeginAsync(trip.Tab, "")).Refusal?.Reason);
    }

    [Fact]
    public async Task A_change_goes_on_after_the_new_sign_in_and_the_verdict_is_for_the_new_session()
    {
        var (max, home) = (await ProtectedAsync(), NewBrowser());
        var trip = await max.SignInAsync(home, new { purpose = "security", auth_time = Seconds - 3600 });
        await trip.GiveAsync(max.Person.NextCode()).Succeeds();
        await Get<BackupCodes>().ReplaceAsync(trip.Tab).IsRefused(Reason.SignInAgain);
        await trip.Tab.ProveAsync("", max.Person.NextCode()).IsRefused(Reason.SignInAgain);

        Assert.Equal("sign_in_again", await trip.LeaveForNewSignInAsync(Paths.BackupCodes));
        var back = await max.SignInAsync(home);

        Assert.Equal((Paths.BackupCodes, trip.Key), (back.Outcome, back.Key));
        await back.GiveAsync(max.Person.NextCode()).Succeeds();
        await Get<BackupCodes>().ReplaceAsync(back.Tab).Succeeds();
        Assert.Equal(CodePage, await OutcomeAsync(max, browser: home));
        await back.FinishAsync();
    }

    [Theory]
    [InlineData(Paths.BackupCodes)]
    [InlineData(Paths.TurnOff)]
    public async Task After_a_new_sign_in_the_factor_from_before_earns_neither_a_change_nor_a_verdict(string page)
    {
        var (max, home) = (await ProtectedAsync(), NewBrowser());
        await (await InSettingsAsync(max, home)).LeaveForNewSignInAsync(page);
        Pass(seconds: 10);

        var back = await max.SignInAsync(home);

        await Get<BackupCodes>().ReplaceAsync(back.Tab).IsRefused(Reason.ProofTooWeak);
        Assert.Equal(CodePage, await back.GoOnAsync());
        Assert.Equal("authenticator", (await back.PassAsync(max.Person.NextCode())).Proof);
    }

    [Fact]
    public async Task A_change_starts_only_within_two_minutes_of_a_factor()
    {
        var max = await ProtectedAsync();
        var trip = await InSettingsAsync(max);
        Pass(minutes: 2);
        await Get<BackupCodes>().ReplaceAsync(trip.Tab).Succeeds();
        Pass(seconds: 1);

        await Get<BackupCodes>().ReplaceAsync(trip.Tab).IsRefused(Reason.ProofTooOld);
        await Get<AuthenticatorEnrolment>().StartAsync(trip.Tab).IsRefused(Reason.ProofTooOld);
        await Get<PasskeyEnrolment>().BeginAsync(trip.Tab, "").IsRefused(Reason.ProofTooOld);
        await Get<FactorChanges>().RemoveAsync(trip.Tab, Guid.Empty).IsRefused(Reason.ProofTooOld);

        await trip.Tab.ProveAsync("", max.Person.NextCode()).Succeeds();
        await Get<BackupCodes>().ReplaceAsync(trip.Tab).Succeeds();
    }

    [Fact]
    public async Task An_enrolment_may_take_ten_minutes()
    {
        var (max, key) = (await CustomerAsync(), new SecurityKey());
        var trip = await max.OpenSecurityAsync(NewBrowser());
        await ScanAsync(trip, max);
        Pass(minutes: 10);
        await Get<AuthenticatorEnrolment>().ConfirmAsync(trip.Tab, max.Person.CodeAt(0)).Succeeds();

        trip = await InSettingsAsync(max);
        var options = (await Get<PasskeyEnrolment>().BeginAsync(trip.Tab, "")).Value();
        Pass(minutes: 9);
        await Get<PasskeyEnrolment>().ConfirmAsync(trip.Tab, key.Create(options), "").Succeeds();
    }

    [Fact]
    public async Task A_longer_enrolment_asks_again_keeps_the_code_and_finishes_by_itself()
    {
        var (max, home) = (await CustomerAsync(), NewBrowser());
        var trip = await max.OpenSecurityAsync(home);
        await ScanAsync(trip, max);
        await using (var before = new Tab(Site, home.Bound, trip.Key!.On(Paths.Authenticator)))
        {
            await before.SeesAsync("Scan the QR code");
            Pass(minutes: 10, seconds: 1);
            await before.TypeAsync("Code", max.Person.CodeAt(0));
            await before.PressAsync("Verify");
            await before.SeesAsync("this step needs a recent sign-in");
            await before.SeesAsync("Sign in to The shop again");
        }

        await Get<AuthenticatorEnrolment>().ConfirmAsync(trip.Tab, "").IsRefused(Reason.SignInAgain);
        await trip.LeaveForNewSignInAsync(Paths.Authenticator);
        Pass(minutes: 3);
        var back = await max.SignInAsync(home);

        await using var after = new Tab(Site, home.Bound, back.Url);
        await after.SeesAsync("Save your backup codes");
        Assert.Equal(CodePage, await OutcomeAsync(max));
    }

    [Fact]
    public async Task A_client_that_reports_no_sign_in_is_named_to_the_admins_once_a_day()
    {
        var (max, home, (ada, _)) = (await CustomerAsync(), NewBrowser(), await AdminAsync());
        for (var round = 0; round < 2; round++)
        {
            await (await max.OpenSecurityAsync(home)).LeaveForNewSignInAsync(Paths.Authenticator);
            await max.SignInAsync(home, new { auth_time = (long?)null });
        }

        Assert.Single(await Site.MailAsync(ada.Email, "The shop does not report every sign-in"));
    }

    [Fact]
    public async Task Another_user_client_or_browser_does_not_carry_a_visit_on()
    {
        var (max, eve, namesake, home) = (await ProtectedAsync(), await CustomerAsync("666"), await CustomerAsync(of: Forum), NewBrowser());
        var trip = await InSettingsAsync(max, home);
        Pass(minutes: 5);
        await trip.LeaveForNewSignInAsync(Paths.BackupCodes);

        Assert.Equal(["none", "none", CodePage], [await OutcomeAsync(eve, browser: home), await OutcomeAsync(namesake, browser: home), await OutcomeAsync(max)]);
        await Get<BackupCodes>().ReplaceAsync(trip.Tab).IsRefused(Reason.SignInAgain);
    }

    [Theory]
    [InlineData(null)]
    [InlineData(0)]
    public async Task A_return_without_a_new_sign_in_ends_on_a_page(int? secondsLater)
    {
        var (max, home, signedInAt) = (await CustomerAsync(), NewBrowser(), Seconds);
        var trip = await max.OpenSecurityAsync(home);
        await trip.LeaveForNewSignInAsync(Paths.Authenticator);
        Pass(minutes: 1);

        Assert.Equal("NotSignedInAgain", await OutcomeAsync(max, new { auth_time = signedInAt + secondsLater }, home));
        Assert.False(await trip.Tab.IsSignedInAsync());
    }

    [Fact]
    public async Task The_page_to_go_on_with_is_one_of_ours()
    {
        var (max, home) = (await ProtectedAsync(), NewBrowser());
        await (await InSettingsAsync(max, home)).LeaveForNewSignInAsync("//evil.example");

        Assert.Equal(Paths.Security, await OutcomeAsync(max, browser: home));
    }

    [Fact]
    public async Task Turning_off_takes_a_sign_in_of_its_own_and_a_code_every_time()
    {
        var (max, home) = (await ProtectedAsync(), NewBrowser());
        var trip = await InSettingsAsync(max, home);
        await TurnOffAsync(trip, max.Person.NextCode()).IsRefused(Reason.SignInAgain);

        await trip.LeaveForNewSignInAsync(Paths.BackupCodes);
        trip = await max.SignInAsync(home);
        await TurnOffAsync(trip, max.Person.NextCode()).IsRefused(Reason.SignInAgain);

        await trip.LeaveForNewSignInAsync(trip.Key!.On(Paths.TurnOff));
        var back = await max.SignInAsync(home);
        await TurnOffAsync(back, max.Person.WrongCode()).IsRefused(Reason.WrongCode);
        await TurnOffAsync(back, max.Person.NextCode()).Succeeds();
        Assert.Equal("none", await OutcomeAsync(max));

        await back.Tab.EnrolAsync(max.Person);
        await TurnOffAsync(back, max.Person.NextCode()).IsRefused(Reason.SignInAgain);
    }

    [Fact]
    public async Task The_clients_deadline_forbids_turning_off()
    {
        var max = await ProtectedAsync();
        max.RequiredFrom = Now;

        await TurnOffAsync(await InSettingsAsync(max), max.Person.NextCode()).IsRefused(Reason.RequiredByPolicy);
    }

    private async Task ScanAsync(Trip trip, Customer max) =>
        max.Person.Secret = OtpNet.Base32Encoding.ToBytes((await Get<AuthenticatorEnrolment>().StartAsync(trip.Tab)).Value().Key);

    private Task<Result> TurnOffAsync(Trip trip, string code) => Get<TurnOff>().TurnOffAsync(trip.Tab, "", code);
}
