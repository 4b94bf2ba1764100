using TwoFactorBlazor.Features.Administration.CommandLine;
using TwoFactorBlazor.Features.Administration.Rules;
using TwoFactorBlazor.Features.Administration.Users;

namespace TwoFactorBlazor.Tests.Features.Sessions;

/// <summary>A session is judged by the rules in force now, not by those at its start.</summary>
public sealed class SessionProofTests : SiteTest
{
    private static readonly RuleDraft _noRule = new(Requirement.Optional, null, 0);
    private static readonly RuleDraft _noTrust = _noRule with { ForbidsTrust = true };
    private static readonly RuleDraft _passkeyNow = _noRule with { Passkey = Requirement.Now };

    private readonly SecurityKey _key = new();
    private Browser _admin = null!;
    private Person _max = null!;
    private Guid _role;

    private protected override (string, string?)[] Settings => Site.WithApp;

    [Fact]
    public async Task A_session_from_a_trusted_browser_owes_a_code_once_its_role_forbids_trust()
    {
        await ArrangeAsync();
        var browser = await (await NewBrowser().TrustAsync(_max)).SignInAsync(_max);
        var cookie = (await browser.OpenAppAsync()).Value();

        await SaveAsync(_noTrust);

        Assert.False(await Site.OpensAppAsync(cookie));
        Assert.NotNull((await Get<ProtectionReport>().GetAsync(browser)).Refusal);

        await browser.ProveAsync(_max.Password, _max.NextCode()).Succeeds();
        await browser.OpenAppAsync().Succeeds();
    }

    [Fact]
    public async Task A_session_from_a_code_owes_the_passkey_once_one_is_demanded_and_cannot_add_its_own()
    {
        await ArrangeAsync();
        var browser = await NewBrowser().SignInAsync(_max);
        var cookie = (await browser.OpenAppAsync()).Value();

        await SaveAsync(_passkeyNow);

        Assert.False(await Site.OpensAppAsync(cookie));
        Assert.NotNull((await Get<PasskeyEnrolment>().BeginAsync(browser, "")).Refusal);
        await browser.ProveAsync(_max.Password, _max.NextCode()).IsRefused(Reason.UsePasskey);

        var answer = _key.Sign(await Get<Reauthentication>().BeginPasskeyAsync(browser));
        await browser.ProveAsync(_max.Password, answer).Succeeds();
        await browser.OpenAppAsync().Succeeds();
    }

    [Fact]
    public async Task A_deadline_closes_the_apps_of_a_session_from_a_code_but_not_of_one_from_a_passkey()
    {
        await ArrangeAsync();
        var byCode = (await (await NewBrowser().SignInAsync(_max)).OpenAppAsync()).Value();
        var browser = NewBrowser();
        await browser.RedeemAsync((await browser.GivePasskeyAloneAsync(_key)).Value().Ticket);
        var byPasskey = (await browser.OpenAppAsync()).Value();
        await SaveAsync(_noRule with { Passkey = Requirement.FromDate, PasskeyDate = Now.AddMinutes(1) });
        Assert.True(await Site.OpensAppAsync(byCode));

        Pass(minutes: 1);

        Assert.False(await Site.OpensAppAsync(byCode));
        Assert.True(await Site.OpensAppAsync(byPasskey));
    }

    [Fact]
    public async Task Trust_that_a_passkey_earned_outlasts_a_demand_for_one()
    {
        await ArrangeAsync();
        var browser = await NewBrowser().AtCodeStepAsync(_max);
        await browser.RedeemAsync((await browser.GivePasskeyAsync(_key, trust: true)).Value().Ticket);
        Pass(seconds: 1);

        await SaveAsync(_passkeyNow);

        Assert.True(await browser.SkipsCodeAsync(_max));
        await (await browser.SignInAsync(_max)).OpenAppAsync().Succeeds();
    }

    [Theory]
    [InlineData(false, "the rule is lifted")]
    [InlineData(false, "the user leaves the role")]
    [InlineData(false, "the role is deleted")]
    [InlineData(true, "the rule is lifted")]
    [InlineData(true, "the user gets an extension")]
    [InlineData(true, "the server lifts passkeys")]
    public async Task Trust_that_a_rule_ended_does_not_return_when(bool ruleIsPasskey, string change)
    {
        await ArrangeAsync();
        var browser = await (await NewBrowser().TrustAsync(_max)).SignInAsync(_max);
        var cookie = (await browser.OpenAppAsync()).Value();
        var passkeySoon = _noRule with { Passkey = Requirement.FromDate, PasskeyDate = Now.AddMinutes(1) };
        await SaveAsync(ruleIsPasskey ? passkeySoon : _noTrust);
        Pass(minutes: 1);

        await (change switch
        {
            "the rule is lifted" => Get<RolePolicies>().SaveAsync(_admin, _role, _noRule),
            "the user leaves the role" => Get<UserChanges>().SetRolesAsync(_admin, _max.Id, isAdmin: false, []),
            "the role is deleted" => Get<RolePolicies>().DeleteAsync(_admin, _role),
            "the user gets an extension" => Get<UserChanges>().ExtendAsync(_admin, _max.Id, Now.AddDays(9)),
            _ => Get<ServerConsole>().LiftPasskeyRulesAsync(),
        }).Succeeds();

        Assert.False(await browser.SkipsCodeAsync(_max));
        Assert.False(await Site.OpensAppAsync(cookie));
    }

    [Fact]
    public async Task Trust_does_not_return_to_an_admin_who_steps_down()
    {
        await ArrangeAsync();
        var browser = await NewBrowser().TrustAsync(_max);

        await Get<UserChanges>().SetRolesAsync(_admin, _max.Id, isAdmin: true, []).Succeeds();
        await Get<UserChanges>().SetRolesAsync(_admin, _max.Id, isAdmin: false, []).Succeeds();

        Assert.False(await browser.SkipsCodeAsync(_max));
    }

    [Fact]
    public async Task A_rule_ends_no_trust_outside_its_role_or_before_its_deadline()
    {
        await ArrangeAsync();
        var bea = await NewPersonAsync("bea@example.com", withAuthenticator: true);
        var beas = await NewBrowser().TrustAsync(bea);
        var maxs = await NewBrowser().TrustAsync(_max);

        await SaveAsync(_noRule with { Passkey = Requirement.FromDate, PasskeyDate = Now.AddDays(1) });
        await SaveAsync(_noRule);
        Assert.True(await maxs.SkipsCodeAsync(_max));

        await SaveAsync(_passkeyNow with { ForbidsTrust = true });
        await SaveAsync(_noRule);
        Assert.True(await beas.SkipsCodeAsync(bea));
    }

    /// <summary>Max has an authenticator and a passkey, and is in a role that has no rule yet.</summary>
    private async Task ArrangeAsync()
    {
        (_, _admin) = await AdminAsync();
        await _admin.AddPasskeyAsync(new SecurityKey()).Succeeds();
        (_max, var browser) = await SignedInAsync(withAuthenticator: true);
        await browser.AddPasskeyAsync(_key).Succeeds();
        _role = (await Get<RolePolicies>().AddAsync(_admin, "Billing")).Value();
        await Get<UserChanges>().SetRolesAsync(_admin, _max.Id, isAdmin: false, [_role]).Succeeds();
    }

    private Task SaveAsync(RuleDraft rule) => Get<RolePolicies>().SaveAsync(_admin, _role, rule).Succeeds();
}
