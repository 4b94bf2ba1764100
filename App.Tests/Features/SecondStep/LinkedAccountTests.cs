using TwoFactorBlazor.Features.Gate;
using TwoFactorBlazor.Features.SecondStep;
using TwoFactorBlazor.Infrastructure.Data;

namespace TwoFactorBlazor.Tests.Features.SecondStep;

/// <summary>What opens a linked account, and what it takes over from its client.</summary>
public sealed class LinkedAccountTests : SecondStepTest
{
    private const string Moved = "moved@example.com";

    [Fact]
    public async Task No_password_mailed_link_invitation_or_passkey_alone_signs_it_in()
    {
        var (max, key) = (await CustomerAsync(), new SecurityKey());
        await (await max.OpenSecurityAsync(NewBrowser())).Tab.AddPasskeyAsync(key).Succeeds();

        foreach (var name in new[] { Max, max.Name })
        {
            Assert.NotNull((await Get<SignInFlow>().SubmitPasswordAsync(NewBrowser(), name, User.ClientsPassword)).Refusal);
            await Get<PasswordReset>().RequestAsync(NewBrowser(), name);
        }

        await Get<UserChanges>().InviteAgainAsync((await AdminAsync()).Browser, max.Person.Id).IsRefused(Reason.NotInvited);
        await NewBrowser().GivePasskeyAloneAsync(key).IsRefused(Reason.PasskeyUnknown);
        Assert.Empty(await Site.AllAsync<Link>());
    }

    [Fact]
    public async Task It_shares_its_address_with_any_other_account()
    {
        var (max, namesake) = (await ProtectedAsync(), await CustomerAsync(of: Forum));

        var invited = await Get<ScriptedChanges>().InviteAsync(Max, null, [], language: null, resend: false);
        var deleted = await Get<ScriptedChanges>().DeleteAsync(Max);

        Assert.True(invited.Value().Changed && deleted.Value().User is { IsLinked: false });
        Assert.Equal([CodePage, "none"], [await OutcomeAsync(max), await OutcomeAsync(namesake)]);
    }

    [Fact]
    public async Task It_is_never_staff_and_opens_no_guarded_app()
    {
        var max = await ProtectedAsync();
        max.Roles = ["Admin", "admins", "Help desk"];
        var (trip, (_, admin)) = (await InSettingsAsync(max), await AdminAsync());

        await Get<ServerConsole>().MakeAdminAsync(max.Name).IsRefused(Reason.LinkedAccount);
        await Get<UserChanges>().SetRolesAsync(admin, max.Person.Id, isAdmin: true, []).IsRefused(Reason.LinkedAccount);
        await Get<UserChanges>().SetRolesAsync(admin, max.Person.Id, isAdmin: false, [], isHelpDesk: true).IsRefused(Reason.LinkedAccount);

        await Get<ResetQueue>().ListAsync(trip.Tab, unattended: false).IsRefused(Reason.NotAdmin);
        await trip.Tab.OpenAppAsync().IsRefused(Reason.LinkedAccount);
        await Get<AppAccess>().AdmitAsync(trip.Tab, Site.Settings.Apps[0]).IsRefused(Reason.LinkedAccount);
    }

    [Fact]
    public async Task Roles_are_taken_over_at_each_hand_off_bring_their_rules_and_are_the_clients_alone()
    {
        var (max, (_, admin)) = (await CustomerAsync(), await AdminAsync());
        var billing = (await Get<RolePolicies>().AddAsync(admin, "Billing")).Value();
        await Get<RolePolicies>().SaveAsync(admin, billing, new RuleDraft(Requirement.Now, null, GraceDays: 0)).Succeeds();

        await Get<ScriptedChanges>().SetRolesAsync(max.Name, ["Billing"]).IsRefused(Reason.LinkedAccount);
        var plan = await Get<BulkChanges>().PreviewAsync(admin, BulkSelection.Pasted(max.Name), new BulkAction(BulkKind.AddRole, billing));
        await Get<BulkChanges>().ApplyAsync(admin, plan.Value(), _ => { });
        Assert.Empty((await RowOfAsync(max)).Memberships);

        max.Roles = ["billing", "Buyers"];
        Assert.Equal(Paths.Authenticator, await (await max.SignInAsync(NewBrowser())).GoOnAsync());
        Assert.Equal(2, (await RowOfAsync(max)).Memberships.Count);

        Assert.Equal("none", await OutcomeAsync(max, new { roles = (string[]?)null }));
    }

    [Fact]
    public async Task A_clients_roles_leave_room_for_the_admins_own()
    {
        var max = await CustomerAsync();
        max.Roles = [.. Enumerable.Range(0, RolePolicies.MostRoles).Select(number => $"Customer {number}")];

        Assert.Equal("none", await OutcomeAsync(max));

        Assert.Equal(RolePolicies.MostRoles - RolePolicies.RoomForAdmins, (await RowOfAsync(max)).Memberships.Count);
        await Get<RolePolicies>().AddAsync((await AdminAsync()).Browser, "Ours").Succeeds();
    }

    [Fact]
    public async Task Without_a_factor_it_takes_name_address_and_language_at_once_and_a_repeat_records_nothing()
    {
        var max = await CustomerAsync();
        var news = new { name = "Moritz", email = "Moved@Example.com", locale = "de_DE" };

        await max.SignInAsync(NewBrowser(), news);
        await max.SignInAsync(NewBrowser(), news);

        Assert.True(await RowOfAsync(max) is { Name: "Moritz", Address: Moved, BrowserLanguage: "de-DE" });
        Assert.Equal(["AccountCreated", "NameChanged", "EmailChanged"], await AuditKindsAsync());
    }

    [Fact]
    public async Task With_a_factor_it_takes_a_new_address_only_once_that_is_passed_and_tells_the_old_one()
    {
        var (max, trusted) = (await ProtectedAsync(), NewBrowser());
        var verdict = await max.PassAsync(trusted, trust: true);
        max.Email = Moved;

        Assert.Equal(["trusted_browser", "authenticator"], [await OutcomeAsync(max, browser: trusted), await RecheckAsync(max, verdict)]);
        await (await max.SignInAsync(NewBrowser())).GiveAsync(max.Person.WrongCode()).IsRefused(Reason.WrongCode);
        Assert.Equal(Max, (await RowOfAsync(max)).Address);

        await max.PassAsync(NewBrowser());

        Assert.Equal(Moved, (await RowOfAsync(max)).Address);
        Assert.Contains(Moved, Assert.Single(await Site.MailAsync(Max, "address was changed")).Text, StringComparison.Ordinal);
    }

    [Fact]
    public async Task An_address_that_the_client_no_longer_gives_is_not_taken_on_the_owners_code()
    {
        var max = await ProtectedAsync();
        await max.SignInAsync(NewBrowser(), new { email = "eve@example.com" });

        // The owner has put their own back, and has yet to confirm it.
        max.Email = null;
        await max.PassAsync(NewBrowser());

        Assert.Equal(Max, (await RowOfAsync(max)).Address);
    }

    [Fact]
    public async Task Only_the_command_line_deletes_one_that_has_a_factor()
    {
        var (max, bare, (_, admin)) = (await ProtectedAsync(), await CustomerAsync("43"), await AdminAsync());

        await Get<UserChanges>().DeleteAsync(admin, bare.Person.Id).Succeeds();
        await Get<UserChanges>().DeleteAsync(admin, max.Person.Id).IsRefused(Reason.LinkedWithFactor);
        Assert.Equal(CodePage, await OutcomeAsync(max));

        await Get<ScriptedChanges>().DeleteAsync(max.Name).Succeeds();
        Assert.Equal("none", await OutcomeAsync(max));
    }
}
