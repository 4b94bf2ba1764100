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

        Assert.Equal($"{Shop.Url}/.twofactor/sign-in-again", await trip.LeaveForNewSignInAsync(Paths.BackupCodes));
        var back = await max.SignInAsync(home);

        Assert.Equal((Paths.BackupCodes, trip.Key), (back.Outcome, back.Key));
        await Get<BackupCodes>().ReplaceAsync(back.Tab).Succeeds();
        Assert.Equal(CodePage, await OutcomeAsync(max, browser: home));
        await back.FinishAsync();
    }

    [Fact]
    public async Task A_new_sign_in_does_not_renew_the_second_factor()
    {
        var (max, home) = (await ProtectedAsync(), NewBrowser());
        await (await InSettingsAsync(max, home)).LeaveForNewSignInAsync(Paths.BackupCodes);
        Pass(minutes: 6);

        var back = await max.SignInAsync(home);

        await Get<BackupCodes>().ReplaceAsync(back.Tab).IsRefused(Reason.ProofTooOld);
        await back.Tab.ProveAsync("", max.Person.NextCode()).Succeeds();
        await Get<BackupCodes>().ReplaceAsync(back.Tab).Succeeds();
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
        await TurnOffAsync(await max.SignInAsync(home), max.Person.NextCode()).IsRefused(Reason.SignInAgain);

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

    private Task<Result> TurnOffAsync(Trip trip, string code) => Get<TurnOff>().TurnOffAsync(trip.Tab, "", code);
}
