using System.Diagnostics.Metrics;
using Microsoft.Extensions.DependencyInjection;
using TwoFactorBlazor.Features.Endings;
using TwoFactorBlazor.Features.Operations;
using TwoFactorBlazor.Infrastructure;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data.Tables;
using TwoFactorBlazor.Infrastructure.Keys;
using TwoFactorBlazor.Infrastructure.Mail;

namespace TwoFactorBlazor.Tests.Features.Operations;

public sealed class UpkeepTests : SiteTest
{
    [Fact]
    public async Task The_sweep_takes_what_has_run_out_and_no_wrong_code_of_this_year()
    {
        var (max, browser) = await EnrolledAsync();
        await Get<PasswordReset>().RequestAsync(browser, max.Email);
        await (await NewBrowser().AtCodeStepAsync(max)).GiveCodeAsync(max.WrongCode());
        await Get<SignInFlow>().BeginPasskeyAloneAsync(browser);
        await Site.SendMailAsync();
        var before = (await CountsAsync()).ToList();

        await Get<Sweeper>().RunOnceAsync();
        Assert.Equal(before, await CountsAsync());
        Pass(days: 364);
        await Get<Sweeper>().RunOnceAsync();

        Assert.DoesNotContain(0, before);
        Assert.Equal("0 0 0 0 0 1 1", string.Join(' ', await CountsAsync()));
    }

    [Fact]
    public async Task Retention_deletes_old_events_and_the_rest_still_verify_and_cannot_be_cut_further()
    {
        await AgedLogAsync();

        await Get<AuditRetention>().RunOnceAsync();

        Assert.Equal(
            "The chain is whole. Events checked: 2. The 3 before them were deleted for their age.",
            (await Get<AuditChain>().VerifyAsync(null)).Verdict);
        await Site.ExecuteAsync("DELETE FROM AuditEvents WHERE Sequence = 4");
        Assert.Equal("Event 4 was removed.", (await Get<AuditChain>().VerifyAsync(null)).Verdict);
        await Site.ExecuteAsync("DELETE FROM AuditEvents");
        Assert.Equal("Event 4 was removed.", (await Get<AuditChain>().VerifyAsync(null)).Verdict);
    }

    [Fact]
    public async Task Retention_stops_at_an_event_that_was_tampered_with()
    {
        await AgedLogAsync();
        await Site.ExecuteAsync("UPDATE AuditEvents SET At = 0 WHERE Sequence = 4");

        await Get<AuditRetention>().RunOnceAsync();

        Assert.StartsWith(
            "Event 4 was altered",
            (await Get<AuditChain>().VerifyAsync(null)).Verdict,
            StringComparison.Ordinal);
    }

    [Fact]
    public async Task Signing_everybody_out_ends_all_that_is_under_way_but_keeps_the_warnings_that_wait_to_be_mailed()
    {
        var (max, browser) = await EnrolledAsync();
        var (_, ada) = await AdminAsync();
        var halfWay = await NewBrowser().AtCodeStepAsync(max);
        var finished = (await (await browser.AtCodeStepAsync(max)).GiveCodeAsync(max.NextCode())).Value();
        await Get<SignInFlow>().BeginPasskeyAloneAsync(browser).Succeeds();
        await Get<ResetDesk>().StartAsync(ada, max.Id, "Lost both", passwordLostToo: true).Succeeds();

        await Get<Revocation>().RunAsync(AuditKind.SessionEnded);

        Assert.False(await browser.IsSignedInAsync());
        await Get<Tickets>().RedeemAsync(browser, finished.Ticket).IsRefused(Reason.SignInExpired);
        await halfWay.GiveCodeAsync(max.NextCode()).IsRefused(Reason.SignInExpired);
        Assert.Empty(await Site.AllAsync<Challenge>());
        Assert.Null(await Site.DbAsync(db => Get<OpenResets>().OfUserAsync(db, max.Id)));
        Assert.Single(await Site.MailAsync(max.Email, "is on"));
    }

    [Fact]
    public async Task A_database_from_a_newer_version_is_refused()
    {
        await Site.ExecuteAsync("""INSERT INTO "__EFMigrationsHistory" VALUES ('29990101000000_Future', '99')""");

        Assert.Contains(
            "newer version",
            (await Assert.ThrowsAsync<StartupException>(() => Site.StartAsync())).Message,
            StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_doctor_names_each_fault_with_its_mend_and_sends_a_test_mail()
    {
        var port = Loopback.FreePort();
        await Site.StartAsync(
            ("PublicUrl", $"http://127.0.0.1:{Loopback.FreePort()}"),
            ("Smtp:Host", "127.0.0.1"),
            ("Smtp:Port", $"{port}"));
        await AdminAsync();
        await Site.ExecuteAsync("UPDATE Authenticators SET EncryptedSecret = 'lost'");

        Assert.Equal(
            ["Settings Ok", "Database Ok", "Key Problem", "Public URL Warning", "Public URL Warning", "SMTP Problem"],
            (await Get<Doctor>().ExamineAsync(null)).Select(found => $"{found.Subject} {found.Health}"));

        await using var mailbox = new Mailbox(port);
        File.Delete(Get<KeySource>().FilePath);
        await using var process = Site.NewProcess();
        await using var command = process.CreateAsyncScope();
        Assert.Contains(
            "Put the key file back",
            (await command.ServiceProvider.GetRequiredService<Doctor>().ExamineAsync("ops@example.com"))[2].Text,
            StringComparison.Ordinal);
        await mailbox.TakeAsync("ops@example.com", "Test mail");
    }

    [Fact]
    public async Task Sign_ins_refusals_and_mail_are_counted()
    {
        List<string> counted = [];
        using var listener = new MeterListener
        {
            InstrumentPublished = (instrument, self) => Listen(instrument, self, Get<Telemetry>().Meter),
        };
        listener.SetMeasurementEventCallback<long>((instrument, _, tags, _) =>
            counted.Add($"{instrument.Name} {tags[0].Value}"));
        listener.Start();

        var (max, _) = await SignedInAsync();
        await NewBrowser().GivePasswordAsync(max, "wrong");
        await Get<PasswordReset>().RequestAsync(NewBrowser(), max.Email);
        await Site.SendMailAsync();

        Assert.Equal(
            ["twofactor.sign_ins Password", "twofactor.refusals PasswordChecked", "twofactor.outbox.attempts sent"],
            counted);
    }

    [Fact]
    public async Task Two_nodes_accept_a_code_link_or_ticket_once_and_share_the_guess_budget()
    {
        await using var other = Site.NewProcess();
        await other.GetRequiredService<Installation>().OpenAsync();
        await using var otherTab = other.CreateAsyncScope();
        var max = await NewPersonAsync(withAuthenticator: true);
        var eve = await NewPersonAsync("eve@example.com");
        var browsers = await Task.WhenAll(Enumerable.Range(0, 20).Select(_ => NewBrowser().AtCodeStepAsync(max)));

        var admissions = await Outcomes.RaceAsync(4, n =>
            On<SignInFlow>(n).SubmitAnswerAsync(browsers[n], max.CodeAt(0)));
        admissions.HasOneWinner();
        var winner = Array.FindIndex(admissions, result => result.Refusal is null);
        (await Outcomes.RaceAsync(20, n =>
            On<Tickets>(n).RedeemAsync(browsers[winner], admissions[winner].Value().Ticket))).HasOneWinner();

        await Get<PasswordReset>().RequestAsync(browsers[0], eve.Email);
        var link = await Site.TokenAsync(eve.Email, "Reset");
        (await Outcomes.RaceAsync(4, n =>
            On<PasswordReset>(n).CompleteAsync(browsers[n], link, Person.OtherPassword, ""))).HasOneWinner();

        var guesses = await Outcomes.RaceAsync(16, n =>
            On<SignInFlow>(n).SubmitAnswerAsync(browsers[4 + n], max.WrongCode()));
        Assert.Equal(5, guesses.Count(guess => guess.Refusal?.Reason == Reason.WrongCode));
        Assert.Null((await Get<AuditChain>().VerifyAsync(null)).Fault);

        T On<T>(int turn)
            where T : notnull => (turn % 2 == 0 ? Site.Services : otherTab.ServiceProvider).GetRequiredService<T>();
    }

    [Fact]
    [Trait("Database", "Sqlite")]
    public async Task Retention_stops_at_an_event_that_was_hidden_from_the_filters()
    {
        await AgedLogAsync();
        await Site.ExecuteAsync("UPDATE AuditEvents SET Kind = CAST(Kind AS BLOB) WHERE Sequence = 2");

        await Get<AuditRetention>().RunOnceAsync();

        Assert.StartsWith(
            "Event 2 was altered",
            (await Get<AuditChain>().VerifyAsync(null)).Verdict,
            StringComparison.Ordinal);
    }

    [Fact]
    public async Task Mail_files_go_after_30_days_and_other_files_stay()
    {
        await EnrolledAsync();
        await Site.SendMailAsync();
        var notes = Path.Combine(Get<MailFiles>().Folder, "notes.eml");
        await File.WriteAllTextAsync(notes, "", TestContext.Current.CancellationToken);

        Pass(days: 29);
        await Get<Sweeper>().RunOnceAsync();
        Assert.Equal(2, Directory.GetFiles(Get<MailFiles>().Folder).Length);

        Pass(days: 1);
        await Get<Sweeper>().RunOnceAsync();
        Assert.Equal([notes], Directory.GetFiles(Get<MailFiles>().Folder));
    }

    private static void Listen(Instrument instrument, MeterListener listener, Meter ours)
    {
        if (instrument.Meter == ours)
        {
            listener.EnableMeasurementEvents(instrument);
        }
    }

    private async Task AgedLogAsync()
    {
        await Site.StartAsync(("Audit:RetentionDays", "90"));
        await EnrolledAsync();
        Pass(days: 91);
        await SignedInAsync("new@example.com");
    }

    private Task<int[]> CountsAsync() => Site.DbAsync(async db => new[]
    {
        await db.Sessions.CountAsync(), await db.PendingSignIns.CountAsync(), await db.Links.CountAsync(), await db.Challenges.CountAsync(),
        await db.Outbox.CountAsync(), await db.Strikes.CountAsync(), await db.FamiliarBrowsers.CountAsync(),
    });
}
