using TwoFactorBlazor.Features.Administration.CommandLine;
using TwoFactorBlazor.Features.Administration.Users;
using TwoFactorBlazor.Features.Gate;
using TwoFactorBlazor.Infrastructure.Data.Tables;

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
            Assert.NotNull((await Get<SignInFlow>().SubmitPasswordAsync(NewBrowser(), name, "any password")).Refusal);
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
    public async Task Without_a_factor_it_takes_name_address_and_language_at_once_and_a_repeat_records_nothing()
    {
        var max = await CustomerAsync();
        var news = new { name = "Moritz", email = "Moved@Example.com", locale = "de_DE" };

        await max.SignInAsync(NewBrowser(), news);
        await max.SignInAsync(NewBrowser(), news);

        Assert.True(await RowOfAsync(max) is { Name: "Moritz", Email: Moved, BrowserLanguage: "de-DE" });
        Assert.Equal(["AccountCreated", "NameChanged", "EmailChanged"], await AuditKindsAsync());
    }

    [Fact]
    public async Task With_a_factor_it_takes_a_new_address_only_once_that_is_passed_and_tells_the_old_one()
    {
        var (max, trusted) = (await ProtectedAsync(), NewBrowser());
        var verdict = await max.PassAsync(trusted, trust: true);
        max.Email = Moved;

        Assert.Equal([CodePage, "authenticator"], [await OutcomeAsync(max, browser: trusted), await ComeAgainAsync(max, verdict)]);
        await (await max.SignInAsync(NewBrowser())).GiveAsync(max.Person.WrongCode()).IsRefused(Reason.WrongCode);
        Assert.Equal(Max, (await RowOfAsync(max)).Email);

        await max.PassAsync(NewBrowser());

        Assert.Equal(Moved, (await RowOfAsync(max)).Email);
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

        Assert.Equal(Max, (await RowOfAsync(max)).Email);
    }

    [Fact]
    public async Task Only_the_command_line_deletes_one_that_has_a_factor()
    {
        var (max, bare, (_, admin)) = (await ProtectedAsync(), await CustomerAsync("43"), await AdminAsync());

        await Get<UserChanges>().DeleteAsync(admin, bare.Person.Id).Succeeds();
        await Get<UserChanges>().DeleteAsync(admin, max.Person.Id).IsRefused(Reason.LinkedWithFactor);
        Assert.Equal(CodePage, await OutcomeAsync(max));

        await Get<ScriptedChanges>().DeleteAsync(max.Name).Succeeds();
        Assert.DoesNotContain(await Site.AllAsync<User>(), user => user.IsLinked);
    }

    [Fact]
    public async Task A_deleted_user_who_comes_back_is_blocked_if_they_had_a_factor_and_their_sessions_are_void()
    {
        var (max, bare) = (await ProtectedAsync(), await CustomerAsync("43"));
        var (verdict, signedInAt) = ((await bare.SignInAsync(NewBrowser())).Verdict!, Seconds);
        Pass(minutes: 1);
        await Get<ScriptedChanges>().DeleteAsync(max.Name).Succeeds();
        await Get<ScriptedChanges>().DeleteAsync(bare.Name).Succeeds();

        Assert.Equal([SignedOut, SignedOut], [await ComeAgainAsync(bare, verdict), await OutcomeAsync(bare, new { auth_time = signedInAt })]);
        Assert.Equal([CodePage, "none"], [await OutcomeAsync(max), await OutcomeAsync(bare)]);

        await Get<ScriptedChanges>().DeleteAsync(max.Name).Succeeds();
        Assert.Equal(CodePage, await OutcomeAsync(max));
        await Get<ServerConsole>().ResetAsync(max.Name).Succeeds();
        await Get<ScriptedChanges>().DeleteAsync(max.Name).Succeeds();
        Assert.Equal("none", await OutcomeAsync(max));
    }

    [Theory]
    [InlineData("7D3F1A52-9C0B-4E6A-8B11-2F5C7E90AB34", CodePage)]
    [InlineData("7d3f1a529c0b4e6a8b112f5c7e90ab34", CodePage)]
    [InlineData("7D3F1A529c0b4e6a8b112f5c7e90AB34", CodePage)]
    [InlineData("7d3f1a52-9c0b-4e6a-8b11-2f5c7e90ab35", "none")]
    [InlineData("7d3f1a52-9c0b4e6a8b112f5c7e90ab34", "none")]
    public async Task A_UUID_names_one_account_in_any_letter_case_with_or_without_hyphens(string sub, string outcome)
    {
        var max = await ProtectedAsync("7d3f1a52-9c0b-4e6a-8b11-2f5c7e90ab34");
        var trip = await max.SignInAsync(NewBrowser(), new { sub });

        Assert.Equal(outcome, trip.Outcome);
        if (trip.Verdict is null)
        {
            // The client accepts a verdict only under its own spelling.
            await trip.PassAsync(max.Person.NextCode());
            Assert.Equal(max.Person.Id, (await Get<ScriptedChanges>().DisableAsync($"shop:{sub}")).Value().User!.Id);
        }
    }

    [Fact]
    public async Task Other_ids_are_compared_exactly()
    {
        var max = await ProtectedAsync("Max");

        Assert.Equal("none", await OutcomeAsync(max, new { sub = "max" }));
    }

    [Fact]
    public async Task Alternating_addresses_causes_only_a_few_mails()
    {
        var max = await CustomerAsync();
        for (var turn = 0; turn < 30; turn++)
        {
            await max.SignInAsync(NewBrowser(), new { email = turn % 2 == 0 ? Moved : Max });
        }

        Assert.Equal(4, (await Site.AllAsync<QueuedMail>()).Count);
        for (var turn = 0; turn < 30; turn++)
        {
            await max.SignInAsync(NewBrowser(), new { email = $"max{turn}@example.com" });
        }

        Assert.Equal(10, (await Site.AllAsync<QueuedMail>()).Count);
    }

    [Fact]
    public async Task Past_a_deadline_a_new_address_in_the_hand_off_does_not_get_the_mailed_code()
    {
        await StartWithSmtpAsync();
        var max = await CustomerAsync();
        max.RequiredFrom = Now.AddDays(-1);
        await max.SignInAsync(NewBrowser());

        var thief = await max.SignInAsync(NewBrowser(), new { email = "eve@example.com" });
        await Get<EnrolmentCodes>().MailAsync(thief.Tab).Succeeds();

        Assert.Empty(await Site.MailAsync("eve@example.com"));
        Assert.Single(await Site.MailAsync(Max));
    }
}
