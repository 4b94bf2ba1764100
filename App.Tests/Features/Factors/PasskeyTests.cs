using System.Security.Cryptography;
using TwoFactorBlazor.Features.Accounts.Passwords;
using TwoFactorBlazor.Features.Administration.CommandLine;
using TwoFactorBlazor.Features.Administration.Rules;
using TwoFactorBlazor.Features.Administration.Users;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Tests.Features.Factors;

public sealed class PasskeyTests : SiteTest
{
    private readonly SecurityKey _key = new();

    private SignInFlow Flow => Get<SignInFlow>();

    [Fact]
    public async Task A_first_passkey_turns_two_factor_on_like_any_factor()
    {
        var (max, browser) = await SignedInAsync();
        var other = await NewBrowser().SignInAsync(max);

        var enrolled = (await browser.AddPasskeyAsync(_key)).Value();

        Assert.Equal(BackupCodes.PerSet, enrolled.BackupCodes!.Codes.Count);
        Assert.False(await other.IsSignedInAsync());
        Assert.Single(await Site.MailAsync(max.Email, "is on"));
        Assert.Null((await other.GivePasswordAsync(max)).Value().Finished);
        await other.GiveCodeAsync("123456").IsRefused(Reason.UsePasskey);
        await other.GiveCodeAsync(_key.Sign(await Flow.BeginPasskeyAsync(other))).Succeeds();
    }

    [Fact]
    public async Task Alone_it_signs_in_only_if_it_verified_its_user()
    {
        var (max, _) = await OwnerAsync();
        _key.VerifiesUser = false;
        await AloneAsync(NewBrowser()).IsRefused(Reason.PasskeyRefused);
        var second = await NewBrowser().AtCodeStepAsync(max);
        await second.GiveCodeAsync(_key.Sign(await Flow.BeginPasskeyAsync(second))).Succeeds();

        _key.VerifiesUser = true;
        var browser = NewBrowser();
        await browser.RedeemAsync((await AloneAsync(browser)).Value().Ticket);

        Assert.True((await Get<SessionGuard>().RequireAsync(browser, Access.RecentProof)).Value().ProvedSecondFactor);
    }

    [Fact]
    public async Task Of_fifty_parallel_uses_of_an_assertion_one_wins_even_without_a_counter()
    {
        _key.Counter = null;
        var (_, browser) = await OwnerAsync();
        var answer = _key.Sign(await Flow.BeginPasskeyAloneAsync(browser));

        (await Outcomes.RaceAsync(50, _ =>
            Site.CallAsync((SignInFlow flow) =>
                flow.SubmitPasskeyAloneAsync(browser, answer.Passkey!)))).HasOneWinner();
        await AloneAsync(browser).Succeeds();
    }

    [Fact]
    public async Task A_challenge_is_good_for_ten_minutes_in_its_own_browser_for_its_own_purpose()
    {
        var (_, browser) = await OwnerAsync();
        var answer = _key.Sign(await Flow.BeginPasskeyAloneAsync(browser)).Passkey!;

        await Flow.SubmitPasskeyAloneAsync(NewBrowser(), answer).IsRefused(Reason.PasskeyExpired);
        await Flow.SubmitPasskeyAloneAsync(
            browser,
            _key.Sign(await Get<Reauthentication>().BeginPasskeyAsync(browser)).Passkey!)
                .IsRefused(Reason.PasskeyExpired);
        Pass(minutes: 10);
        await Flow.SubmitPasskeyAloneAsync(browser, answer).IsRefused(Reason.PasskeyExpired);
    }

    [Theory]
    [InlineData("https://login.example.com.evil.example")]
    [InlineData("https://login.example.com:8443")]
    [InlineData("http://login.example.com")]
    public async Task Another_origin_is_refused(string origin)
    {
        var (_, browser) = await OwnerAsync();
        _key.Origin = origin;

        await AloneAsync(browser).IsRefused(Reason.PasskeyRefused);
        await browser.AddPasskeyAsync(new SecurityKey { Origin = origin }).IsRefused(Reason.PasskeyRefused);
    }

    [Fact]
    public async Task A_wrong_signature_garbage_and_someone_elses_passkey_are_refused()
    {
        var (_, browser) = await OwnerAsync();
        var (_, eve) = await SignedInAsync("eve@example.com");
        await eve.AddPasskeyAsync(_key).IsRefused(Reason.PasskeyAlreadyAdded);
        var atAda = await NewBrowser()
            .AtCodeStepAsync(await NewPersonAsync("ada@example.com", withAuthenticator: true));

        await atAda.GiveCodeAsync(_key.Sign(await Flow.BeginPasskeyAsync(atAda))).IsRefused(Reason.PasskeyUnknown);
        await Flow.SubmitPasskeyAloneAsync(browser, """{"rawId":null,"response":{"clientDataJSON":"W10"}}""")
            .IsRefused(Reason.PasskeyRefused);
        _key.Key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        await AloneAsync(browser).IsRefused(Reason.PasskeyRefused);
    }

    [Theory]
    [InlineData(0u)]
    [InlineData(null)]
    public async Task A_counter_that_does_not_rise_is_refused_audited_and_mailed(uint? counter)
    {
        var (max, browser) = await OwnerAsync();
        _key.Counter = counter;

        await AloneAsync(browser).IsRefused(Reason.PasskeyCopied);

        Assert.Equal("Counter went backwards", (await Site.AllAsync<AuditEvent>()).MaxBy(e => e.Sequence)!.Detail);
        Assert.Single(await Site.MailAsync(max.Email, "passkey was refused"));
    }

    [Fact]
    public async Task It_serves_as_proof_and_for_a_password_reset_and_adding_one_needs_proof()
    {
        var (max, browser) = await OwnerAsync();
        var reauthentication = Get<Reauthentication>();
        Pass(minutes: 6);
        await Get<PasskeyEnrolment>().BeginAsync(browser, "").IsRefused(Reason.ProofTooOld);

        await browser
            .ProveAsync("wrong", _key.Sign(await reauthentication.BeginPasskeyAsync(browser)))
            .IsRefused(Reason.WrongPassword);
        await browser.ProveAsync(max.Password, _key.Sign(await reauthentication.BeginPasskeyAsync(browser))).Succeeds();
        Assert.Null((await browser.AddPasskeyAsync(new SecurityKey())).Value().BackupCodes);

        await Get<PasswordReset>().RequestAsync(browser, max.Email);
        var token = await Site.TokenAsync(max.Email, "Reset your password");
        await Get<PasswordReset>()
            .CompleteAsync(browser, token, Person.OtherPassword, "")
            .IsRefused(Reason.CodeMalformed);
        await Get<PasswordReset>()
            .CompleteAsync(
                browser,
                token,
                Person.OtherPassword,
                _key.Sign(await Get<PasswordReset>().BeginPasskeyAsync(browser, token)))
            .Succeeds();
    }

    [Fact]
    public async Task It_opens_no_disabled_account_and_goes_with_a_reset()
    {
        var (max, browser) = await OwnerAsync();
        var (_, ada) = await AdminAsync();

        await Get<UserChanges>().DisableAsync(ada, max.Id).Succeeds();
        await AloneAsync(browser).IsRefused(Reason.AccountDisabled);
        await Get<ServerConsole>().ResetAsync(max.Email).Succeeds();
        await AloneAsync(browser).IsRefused(Reason.PasskeyUnknown);
    }

    [Theory]
    [InlineData("http://login.lan", Reason.PasskeysNeedHttps)]
    [InlineData("https://192.0.2.1", Reason.PasskeysNeedName)]
    public async Task An_address_that_cannot_have_passkeys_says_why_and_cannot_demand_them(string url, Reason why)
    {
        await Site.StartAsync(("PublicUrl", url));
        var (_, ada) = await AdminAsync();

        await Get<PasskeyEnrolment>().BeginAsync(ada, "").IsRefused(why);
        await Get<RolePolicies>()
            .SaveAsync(ada, Role.EveryoneId, new RuleDraft(Requirement.Optional, null, 7, Requirement.Now))
            .IsRefused(why);
    }

    [Fact]
    public async Task A_role_can_demand_a_passkey_by_a_date_after_which_codes_no_longer_do()
    {
        var (max, browser) = await EnrolledAsync();
        var (_, ada) = await AdminAsync();
        var role = (await Get<RolePolicies>().AddAsync(ada, "Billing")).Value();
        await Get<UserChanges>().SetRolesAsync(ada, max.Id, isAdmin: false, [role]);
        var draft = new RuleDraft(Requirement.Optional, null, 7, Requirement.FromDate, Now.AddDays(2));
        await Get<RolePolicies>().SaveAsync(ada, role, draft).IsRefused(Reason.AddOwnPasskeyFirst);
        await ada.AddPasskeyAsync(new SecurityKey()).Succeeds();
        Assert.Equal(1, (await Get<RolePolicies>().PreviewAsync(ada, role, draft)).Value().Later);
        await Get<RolePolicies>().SaveAsync(ada, role, draft).Succeeds();
        await Get<TwoFactorBlazor.Features.Rollout.Reminders>().RunOnceAsync();
        Assert.Single(await Site.MailAsync(max.Email, "Set up a passkey within 2 days"));

        Pass(days: 2);
        await browser.SignInAsync(max);
        var byCode = await NewBrowser().SignInAsync(max);
        await Get<ProtectionReport>().GetAsync(browser).IsRefused(Reason.MustEnrol);
        await browser.AddPasskeyAsync(_key).Succeeds();

        Assert.False(await byCode.IsSignedInAsync());
        await Get<FactorChanges>()
            .RemoveAsync(browser, (await browser.StatusAsync()).Factors.Single(factor => factor.IsPasskey).Id)
            .IsRefused(Reason.LastPasskey);
        await (await NewBrowser().AtCodeStepAsync(max)).GiveCodeAsync(max.NextCode()).IsRefused(Reason.UsePasskey);
        await NewBrowser().SignInAsync(max, max.BackupCodes[0]);
        await Get<ServerConsole>().LiftPasskeyRulesAsync();
        await NewBrowser().SignInAsync(max);
    }

    [Fact]
    public async Task After_a_new_password_a_passkey_works_alone_only_once_it_has_been_used_with_that_password()
    {
        var (max, browser) = await OwnerAsync();
        Pass(minutes: 1);
        await Get<PasswordChange>().ChangeAsync(browser, Person.OtherPassword).Succeeds();

        await AloneAsync(browser).IsRefused(Reason.PasskeyNeedsPassword);
        Assert.Contains("PasskeyChecked", await AuditKindsAsync());
        await browser.AtCodeStepAsync(max);
        await browser.GivePasskeyAsync(_key).Succeeds();
        await AloneAsync(browser).Succeeds();
    }

    [Fact]
    public async Task An_answer_in_another_users_name_is_refused()
    {
        var (_, browser) = await OwnerAsync();

        _key.UserHandle = "AAAAAAAAAAAAAAAAAAAAAA";

        await AloneAsync(browser).IsRefused(Reason.PasskeyRefused);
    }

    [Fact]
    public async Task A_passkey_is_added_only_in_the_browser_that_asked()
    {
        var (max, browser) = await SignedInAsync();
        var answer = _key.Create((await Get<PasskeyEnrolment>().BeginAsync(browser, "")).Value());

        await Get<PasskeyEnrolment>()
            .ConfirmAsync(await NewBrowser().SignInAsync(max), answer, "")
            .IsRefused(Reason.PasskeyExpired);
        await Get<PasskeyEnrolment>().ConfirmAsync(browser, answer, "").Succeeds();
    }

    private async Task<(Person Person, Browser Browser)> OwnerAsync()
    {
        var (max, browser) = await SignedInAsync(withAuthenticator: true);
        await browser.AddPasskeyAsync(_key).Succeeds();
        return (max, browser);
    }

    private async Task<Result<FinishedSignIn>> AloneAsync(Browser browser) =>
        await Flow.SubmitPasskeyAloneAsync(browser, _key.Sign(await Flow.BeginPasskeyAloneAsync(browser)).Passkey!);
}
