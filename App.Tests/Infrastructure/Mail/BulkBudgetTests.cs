using TwoFactorBlazor.Features.Administration.Reports;
using TwoFactorBlazor.Infrastructure.Data.Tables;
using TwoFactorBlazor.Tests.Features.Import;

namespace TwoFactorBlazor.Tests.Infrastructure.Mail;

public sealed class BulkBudgetTests : ImportTest
{
    private readonly AwkwardRelay _relay = new();

    private protected override (string, string?)[] Settings => [.. _relay.Settings, ("Smtp:BulkPerDay", "30")];

    private int Delivered => _relay.Heard.Count(command => command == ".");

    public override ValueTask DisposeAsync()
    {
        _relay.Dispose();
        return base.DisposeAsync();
    }

    [Fact]
    public async Task Invitations_keep_to_their_budget_across_a_restart_and_a_password_reset_goes_past_them()
    {
        var max = await NewPersonAsync();
        await InviteAsync(35);

        await Site.SendMailAsync();
        Assert.Equal(20, Delivered);

        await Site.StartAsync();
        await Get<PasswordReset>().RequestAsync(NewBrowser(), max.Email).Succeeds();
        await Site.SendMailAsync();
        Assert.Equal(21, Delivered);

        Pass(minutes: 1);
        await Site.SendMailAsync();
        Assert.Equal(31, Delivered);
        Assert.Equal(5, (await Get<OverviewAlerts>().GetAsync((await AdminAsync()).Browser)).Value().HeldBackMail);

        Pass(days: 1);
        await Site.SendMailAsync();
        Assert.Equal(36, Delivered);
    }

    [Fact]
    public async Task An_invitation_that_has_waited_for_days_outlives_a_failure_and_brings_a_live_link()
    {
        await InviteAsync(1);
        var token = await Site.TokenAsync("user0@example.com", "");
        Pass(days: 10);
        _relay.ReplyTo("RCPT", "451 4.3.0 Try later");
        await Site.SendMailAsync();

        _relay.ReplyTo("NONE", "");
        Pass(minutes: 1);
        await Site.SendMailAsync();

        Assert.NotNull(Assert.Single(await Site.AllAsync<QueuedMail>()).SentAt);
        await Get<PasswordReset>().DescribeAsync(token).Succeeds();
    }

    private Task<ImportOutcome> InviteAsync(int count) => ImportAsync(
        string.Join('\n', Enumerable.Range(0, count).Select(number => $"user{number}@example.com").Prepend("email")),
        new ImportOptions { Invite = true });
}
