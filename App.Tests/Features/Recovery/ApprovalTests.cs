using TwoFactorBlazor.Features.Administration.Users;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Tests.Features.Recovery;

public sealed class ApprovalTests : ResetTest
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Resetting_an_admin_waits_for_a_third_admin_however_long_it_takes(bool passwordLostToo)
    {
        var (_, ada) = await AdminAsync();
        var (bob, bobs) = await AdminAsync("bob@example.com");
        var (cy, cys) = await AdminAsync("cy@example.com");
        await StartAsync(ada, bob, passwordLostToo).Succeeds();
        var id = (await LatestAsync()).Id;
        Assert.Single(await Site.MailAsync(cy.Email, "needs your approval"));
        Assert.Empty(await Site.MailAsync(bob.Email, LinkMail));

        await Get<ResetDesk>().ApproveAsync(ada, id).IsRefused(Reason.NeedsAnotherAdmin);
        await Get<ResetDesk>().ApproveAsync(bobs, id).IsRefused(Reason.NeedsAnotherAdmin);
        await Get<ResetDesk>().ResendAsync(bobs, id).IsRefused(Reason.OwnAccount);
        await Site.SendMailAsync();
        Assert.Equal(ResetState.AwaitingApproval, await StateAfterAsync(hours: 72));
        await Get<ResetDesk>().ApproveAsync(await cys.SignInAsync(cy), id).Succeeds();

        Assert.Equal(cy.Id, Assert.Single(await Site.AllAsync<AuditEvent>(), e => e.Kind == "ResetApproved").ActorId);
        await ConfirmAsync(bob).Succeeds();
    }

    [Fact]
    public async Task With_no_third_admin_an_admins_reset_goes_straight_to_them()
    {
        var (_, ada) = await AdminAsync();
        var (bob, _) = await AdminAsync("bob@example.com");

        await StartAsync(ada, bob).Succeeds();

        await ConfirmAsync(bob).Succeeds();
    }

    [Fact]
    public async Task A_request_cannot_be_approved_past_the_admin_who_must_start_it()
    {
        var (_, ada) = await AdminAsync();
        var max = await NewPersonAsync(withAuthenticator: true);
        await AskAsync(max);

        await Get<ResetDesk>().ApproveAsync(ada, (await LatestAsync()).Id).IsRefused(Reason.ResetNotOpen);
        await Site.SendMailAsync();
        Assert.Equal(ResetState.Asked, await StateAfterAsync(hours: 48));
        Assert.Equal(ResetState.Expired, await StateAfterAsync(hours: 120));
    }

    [Fact]
    public async Task A_lost_password_waits_a_day_from_when_the_warning_went_out()
    {
        await StartWithSmtpAsync();
        var (_, ada) = await AdminAsync();
        var max = await NewPersonAsync(withAuthenticator: true);
        await StartAsync(ada, max, passwordLostToo: true).Succeeds();

        Assert.Equal(ResetState.AwaitingApproval, await StateAfterAsync(hours: 30));
        await Site.SendMailAsync();
        Assert.Equal(ResetState.AwaitingApproval, await StateAfterAsync(hours: 23.9));
        Assert.Empty(await Site.MailAsync(max.Email, LinkMail));
        Assert.Equal(ResetState.AwaitingUser, await StateAfterAsync(hours: 0.1));

        await ConfirmAsync(max, "").IsRefused(Reason.PasswordTooShort);
        await ConfirmAsync(max, Person.OtherPassword).Succeeds();
        await NewBrowser().GivePasswordAsync(max).IsRefused(Reason.WrongEmailOrPassword);
        await NewBrowser().GivePasswordAsync(max, Person.OtherPassword).Succeeds();
    }

    [Theory]
    [InlineData("https://login.example.com", ResetState.AwaitingApproval)]
    [InlineData("http://localhost:5000", ResetState.AwaitingUser)]
    internal async Task A_warning_that_went_to_a_file_starts_the_day_only_on_a_loopback_address(string url, ResetState expected)
    {
        await Site.StartAsync(("PublicUrl", url));
        var (_, ada) = await AdminAsync();
        await StartAsync(ada, await NewPersonAsync(withAuthenticator: true), passwordLostToo: true).Succeeds();
        await Site.SendMailAsync();

        Assert.Equal(expected, await StateAfterAsync(hours: 25));
    }

    [Fact]
    public async Task A_filed_warning_counts_for_nothing_once_there_is_a_mail_server_until_it_is_sent_again()
    {
        var (ada, adas) = await AdminAsync();
        await StartAsync(adas, await NewPersonAsync(withAuthenticator: true), passwordLostToo: true).Succeeds();
        await Site.SendMailAsync();
        await StartWithSmtpAsync();
        Assert.Equal(ResetState.AwaitingApproval, await StateAfterAsync(hours: 25));

        await Get<ResetDesk>().ResendAsync(await adas.SignInAsync(ada), (await LatestAsync()).Id).Succeeds();
        await Site.SendMailAsync();

        Assert.Equal([ResetState.AwaitingApproval, ResetState.AwaitingUser], [await StateAfterAsync(hours: 23), await StateAfterAsync(hours: 1)]);
    }

    [Theory]
    [InlineData("made")]
    [InlineData("enabled")]
    [InlineData("imported")]
    public async Task Someone_who_became_an_admin_in_the_last_day_cannot_approve(string how)
    {
        var (_, ada) = await AdminAsync();
        var eve = await NewPersonAsync("eve@example.com", withAuthenticator: true, admin: how == "enabled");
        await (how switch
        {
            "made" => Get<UserChanges>().SetRolesAsync(ada, eve.Id, isAdmin: true, []).Succeeds(),
            "enabled" => DisableAndEnableAsync(ada, eve),
            _ => Site.ExecuteAsync("UPDATE Users SET IsAdmin = true"),
        });
        await StartAsync(ada, await NewPersonAsync(withAuthenticator: true), passwordLostToo: true).Succeeds();
        var id = (await LatestAsync()).Id;

        Pass(minutes: (24 * 60) - 2);
        await Get<ResetDesk>().ApproveAsync(await NewBrowser().SignInAsync(eve), id).IsRefused(Reason.AdminTooNew);
        Pass(minutes: 2);
        await Get<ResetDesk>().ApproveAsync(await NewBrowser().SignInAsync(eve), id).Succeeds();
    }

    [Fact]
    public async Task Sending_the_warning_again_does_not_lengthen_the_wait()
    {
        await StartWithSmtpAsync();
        var (ada, adas) = await AdminAsync();
        var max = await NewPersonAsync(withAuthenticator: true);
        await StartAsync(adas, max, passwordLostToo: true);
        await Site.SendMailAsync();
        await StateAfterAsync(hours: 23);

        await adas.SignInAsync(ada);
        await Get<ResetDesk>().ResendAsync(adas, (await LatestAsync()).Id).Succeeds();

        Assert.Equal(ResetState.AwaitingUser, await StateAfterAsync(hours: 1));
    }

    [Fact]
    public async Task Getting_an_approver_out_of_the_way_is_mailed_to_every_admin_and_releases_nothing()
    {
        var (_, ada) = await AdminAsync();
        var (bob, _) = await AdminAsync("bob@example.com");
        var (cy, _) = await AdminAsync("cy@example.com");
        await StartAsync(ada, bob);

        await Get<UserChanges>().DisableAsync(ada, cy.Id).Succeeds();

        Assert.Single(await Site.MailAsync(bob.Email, "An admin was removed"));
        Assert.Single(await Site.MailAsync(cy.Email, "An admin was removed"));
        Assert.True((await Get<ResetQueue>().ListAsync(ada, unattended: false)).Value().Open.Single().IsStranded);
        await Site.SendMailAsync();
        Assert.Equal(ResetState.AwaitingApproval, await StateAfterAsync(hours: 25));
    }

    [Fact]
    public async Task A_user_who_waits_in_vain_is_told_and_is_not_shown_as_attacked()
    {
        var (_, ada) = await AdminAsync();
        var max = await NewPersonAsync(withAuthenticator: true);
        await AskAsync(max);

        Assert.Equal(0, (await Get<UserDirectory>().GetAsync(ada, max.Id)).Value().Strikes);
        await StateAfterAsync(hours: 7 * 24);
        Assert.Single(await Site.MailAsync(max.Email, "has expired"));
    }

    [Fact]
    public async Task A_second_admin_cuts_the_wait_for_a_lost_password_short()
    {
        var (_, ada) = await AdminAsync();
        var (_, bob) = await AdminAsync("bob@example.com");
        var max = await NewPersonAsync(withAuthenticator: true);
        await StartAsync(ada, max, passwordLostToo: true);

        await Get<ResetDesk>().ApproveAsync(bob, (await LatestAsync()).Id).Succeeds();

        await ConfirmAsync(max, Person.OtherPassword).Succeeds();
    }

    [Fact]
    public async Task A_contested_reset_never_releases_its_link()
    {
        var (_, ada) = await AdminAsync();
        var max = await NewPersonAsync(withAuthenticator: true);
        await StartAsync(ada, max, passwordLostToo: true);
        await Get<OwnReset>().ContestByLinkAsync(NewBrowser(), await Site.ContestTokenAsync(max.Email)).Succeeds();
        await Site.SendMailAsync();

        Assert.Equal(ResetState.Cancelled, await StateAfterAsync(hours: 25));
        Assert.Empty(await Site.MailAsync(max.Email));
    }

    [Fact]
    public async Task An_approval_falls_with_its_admins_rights_also_after_a_change_of_address()
    {
        var max = await NewPersonAsync(withAuthenticator: true);
        var (_, ada) = await AdminAsync();
        var (bo, approver) = await AdminAsync("bo@example.com");
        await StartAsync(ada, max, passwordLostToo: true).Succeeds();
        await Get<ResetDesk>().ApproveAsync(approver, (await LatestAsync()).Id).Succeeds();
        await Get<EmailChange>().RequestAsync(approver, "robert@example.com").Succeeds();
        await Get<EmailConfirmation>()
            .ConfirmAsync(approver, await Site.TokenAsync("robert@example.com", "Confirm"), "")
            .Succeeds();

        await Get<UserChanges>().SetRolesAsync(ada, bo.Id, isAdmin: false, []).Succeeds();

        await ConfirmAsync(max, Person.OtherPassword).IsRefused(Reason.LinkInvalid);
        Assert.Equal(
            bo.Id,
            Assert.Single((await Get<UserDirectory>().SearchAsync(ada, new UserFilter(Search: "robert"))).Value().Rows).User.Id);
    }

    [Fact]
    public async Task A_reset_past_its_time_cannot_be_approved_even_before_it_is_marked_expired()
    {
        var (_, ada) = await AdminAsync();
        var (bob, bobs) = await AdminAsync("bob@example.com");
        var max = await NewPersonAsync(withAuthenticator: true);
        await StartAsync(ada, max, passwordLostToo: true);

        Pass(days: 7);

        await bobs.SignInAsync(bob);
        await Get<ResetDesk>().ApproveAsync(bobs, (await LatestAsync()).Id).IsRefused(Reason.ResetNotOpen);
    }

    private async Task DisableAndEnableAsync(Browser admin, Person user)
    {
        await Get<UserChanges>().DisableAsync(admin, user.Id).Succeeds();
        await Get<UserChanges>().EnableAsync(admin, user.Id).Succeeds();
    }
}
