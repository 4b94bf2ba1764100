using TwoFactorBlazor.Features.Accounts.Passwords;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Tests.Features.SignIn;

public sealed class ReauthenticationTests : SiteTest
{
    [Fact]
    public async Task Sensitive_changes_need_proof_from_the_last_five_minutes()
    {
        var (max, browser) = await SignedInAsync(withAuthenticator: true);
        Pass(minutes: 5);
        var offer = (await Get<AuthenticatorEnrolment>().StartAsync(browser)).Value();
        var spare = new Person(Site, max.Id, max.Email) { Secret = OtpNet.Base32Encoding.ToBytes(offer.Key) };
        Pass(seconds: 1);

        await Get<PasswordChange>().ChangeAsync(browser, Person.OtherPassword).IsRefused(Reason.ProofTooOld);
        await Get<EmailChange>().RequestAsync(browser, "new@example.com").IsRefused(Reason.ProofTooOld);
        await Get<AuthenticatorEnrolment>().StartAsync(browser).IsRefused(Reason.ProofTooOld);
        await Get<AuthenticatorEnrolment>().ConfirmAsync(browser, spare.CodeAt(0)).IsRefused(Reason.ProofTooOld);
        await Get<BackupCodes>().ReplaceAsync(browser).IsRefused(Reason.ProofTooOld);

        await browser.ProveAsync(max.Password, max.NextCode()).Succeeds();
        await Get<PasswordChange>().ChangeAsync(browser, Person.OtherPassword).Succeeds();
    }

    [Fact]
    public async Task Proof_takes_both_password_and_code_and_holds_for_one_session()
    {
        var (max, browser) = await SignedInAsync(withAuthenticator: true);
        var other = await NewBrowser().SignInAsync(max);
        Pass(minutes: 6);

        await browser.ProveAsync(max.Password, "").IsRefused(Reason.CodeMalformed);
        await browser.ProveAsync(max.Password, max.WrongCode()).IsRefused(Reason.WrongCode);
        await browser.ProveAsync("wrong", max.CodeAt(0)).IsRefused(Reason.WrongPassword);
        await Get<SessionGuard>().RequireAsync(browser, Access.RecentProof).IsRefused(Reason.ProofTooOld);
        await browser.ProveAsync(max.Password, max.CodeAt(0)).Succeeds();

        await Get<SessionGuard>().RequireAsync(other, Access.RecentProof).IsRefused(Reason.ProofTooOld);
        await other.ProveAsync(max.Password, max.CodeAt(0)).IsRefused(Reason.CodeAlreadyUsed);
    }

    [Fact]
    public async Task Without_a_second_factor_the_password_is_proof()
    {
        var (max, browser) = await SignedInAsync();
        Pass(minutes: 6);

        await browser.ProveAsync(max.Password, "").Succeeds();
        await Get<AuthenticatorEnrolment>().StartAsync(browser).Succeeds();
    }

    [Fact]
    public async Task Turning_off_takes_password_and_code_even_just_after_signing_in()
    {
        var (max, browser) = await EnrolledAsync();
        var other = await NewBrowser().SignInAsync(max);
        await Get<AuthenticatorEnrolment>().StartAsync(browser).Succeeds();

        await Get<TurnOff>().TurnOffAsync(browser, "", max.NextCode()).IsRefused(Reason.PasswordMissing);
        await Get<TurnOff>().TurnOffAsync(browser, max.Password, max.WrongCode()).IsRefused(Reason.WrongCode);
        await Get<TurnOff>().TurnOffAsync(browser, max.Password, max.NextCode()).Succeeds();

        Assert.False(await other.IsSignedInAsync());
        Assert.Empty(await Site.AllAsync<BackupCode>());
        Assert.Empty(await Site.AllAsync<PendingAuthenticator>());
        Assert.NotNull((await NewBrowser().GivePasswordAsync(max)).Value().Finished?.Ticket);
        Assert.Single(await Site.MailAsync(max.Email, "Two-factor sign-in is off"));
    }

    [Fact]
    public async Task An_admin_cannot_turn_off()
    {
        var (ada, browser) = await SignedInAsync(withAuthenticator: true, admin: true);

        await Get<TurnOff>().TurnOffAsync(browser, ada.Password, ada.NextCode()).IsRefused(Reason.SecondFactorRequired);
        await Get<TurnOff>()
            .TurnOffAsync(browser, ada.Password, ada.WrongCode())
            .IsRefused(Reason.SecondFactorRequired);

        Assert.Single(await Site.AllAsync<Authenticator>());
    }

    [Fact]
    public async Task Proof_replaces_the_sessions_token_so_a_stolen_cookie_gains_nothing()
    {
        var (max, browser) = await SignedInAsync();
        Pass(minutes: 6);
        await Get<ActiveSessions>().EndOthersAsync(browser).IsRefused(Reason.ProofTooOld);
        await Get<ActiveSessions>().EndAsync(browser, Guid.Empty).IsRefused(Reason.ProofTooOld);

        var renewal = (await Get<Reauthentication>().ConfirmAsync(browser, max.Password, "")).Value();

        Assert.False(await browser.IsSignedInAsync());
        await Get<Tickets>().RedeemAsync(browser, renewal.Ticket!).IsRefused(Reason.SignInExpired);
        await Get<SessionRenewal>().RedeemAsync(NewBrowser(), renewal.Ticket!).IsRefused(Reason.SignInExpired);
        (await Outcomes.RaceAsync(10, _ =>
            Site.CallAsync((SessionRenewal renewals) => renewals.RedeemAsync(browser, renewal.Ticket!)))).HasOneWinner();
        await Get<ActiveSessions>()
            .EndOthersAsync(browser.Caller with { SessionHash = renewal.SessionHash })
            .Succeeds();
    }
}
