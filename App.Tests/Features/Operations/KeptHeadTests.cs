using TwoFactorBlazor.Features.Administration.Reports;
using TwoFactorBlazor.Features.Operations;
using TwoFactorBlazor.Features.Operations.Restoring;
using TwoFactorBlazor.Infrastructure;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Tests.Features.Operations;

/// <summary>A log that has lost its newest events is noticed with no head given.</summary>
public sealed class KeptHeadTests : RestoreTest
{
    private int _events;

    [Fact]
    public async Task A_cut_shows_on_the_page_and_to_the_doctor_however_much_is_appended()
    {
        var (_, admin) = await AdminAsync();
        await RecordAsync(3);
        await GuardAsync();
        await CutAsync(2);

        Assert.Equal(ChainFault.EndLost, (await Get<AuditTrail>().VerifyAsync(admin, "")).Value().Fault);
        await RecordAsync(5);
        await Site.StartAsync();

        Assert.Equal(ChainFault.EndLost, (await VerifyAsync()).Fault);
        Assert.Contains(await Get<DataDoctor>().ExamineAsync(), found => found is { Subject: "Audit log", Health: Health.Problem });
    }

    [Fact]
    public async Task A_write_touches_no_file_and_a_command_keeps_its_head_when_it_ends()
    {
        await RecordAsync(2);
        Assert.Contains("There is no head", Assert.Single((await VerifyAsync()).Notes), StringComparison.Ordinal);

        await Site.StartAsync();
        await CutAsync(1);

        Assert.Equal(ChainFault.EndLost, (await VerifyAsync()).Fault);
    }

    [Fact]
    public async Task Events_that_are_deleted_before_any_round_has_seen_them_are_missed_too()
    {
        await RecordAsync(2);
        await CutAsync(2);

        await GuardAsync();

        Assert.Equal(ChainFault.LossRecorded, (await VerifyAsync()).Fault);
    }

    [Fact]
    public async Task A_restore_that_nobody_told_us_of_disconnects_once_and_stays_a_fault_until_it_is_finished()
    {
        await ConnectAsync();
        var (max, browser) = await SignedInAsync();
        var backupTime = Now;
        var backup = await BackUpAsync();
        await browser.EnrolAsync(max);
        await Site.StopAsync();
        var replaced = await SwapInAsync(backup);
        await Site.StartAsync();
        await RecordAsync(9);

        await GuardAsync();

        Assert.False(await IsConnectedAsync());
        Assert.Empty(await Site.AllAsync<Session>());
        Assert.All(await Site.AllAsync<ClientRecord>(), record => Assert.Equal(backupTime, record.RestoredTo));
        await ConnectAsync();
        await GuardAsync();
        Assert.True(await IsConnectedAsync());
        Assert.Equal(ChainFault.LossRecorded, (await VerifyAsync()).Fault);

        await Site.StopAsync();
        Assert.Null((await Restore.InPlaceAsync(replaced)).Gap);
        await Site.StartAsync();
        Assert.False(await NewBrowser().SkipsCodeAsync(max));
        Assert.Equal((null, 2), ((await VerifyAsync()).Fault, (await VerifyAsync()).Notes.Count));
    }

    [Fact]
    public async Task Another_node_takes_a_restore_from_the_log_but_not_a_forged_one()
    {
        await RecordAsync(1);
        var backup = await BackUpAsync();
        await RecordAsync(9);
        await GuardAsync();
        var othersHead = Get<HeadFile>().Read()!;
        await RestoreAsync(backup);
        await ConnectAsync();

        Get<HeadFile>().Write(othersHead);
        await GuardAsync();
        Assert.True(await IsConnectedAsync());
        Assert.Null((await VerifyAsync()).Fault);

        await RecordAsync(2);
        await GuardAsync();
        await CutAsync(1);
        await Site.ExecuteAsync("UPDATE AuditEvents SET At = At + 86400000 WHERE Kind = 'Restored'");
        Assert.NotNull(await Get<KeptHead>().MoveOnAsync());
    }

    [Fact]
    public async Task A_restore_does_not_hide_that_the_log_before_it_was_cut()
    {
        await RecordAsync(1);
        var backup = await BackUpAsync();
        await RecordAsync(3);
        await GuardAsync();
        await CutAsync(1);

        await RestoreAsync(backup);

        Assert.Contains("was cut off", Assert.Single((await VerifyAsync()).Notes), StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_head_that_was_deleted_for_its_age_is_no_loss()
    {
        await RecordAsync(1);
        await Site.StartAsync(("Audit:RetentionDays", "30"));
        await RecordAsync(2);
        Pass(days: 31);

        await Get<AuditRetention>().RunOnceAsync();

        Assert.Equal((null, 3), ((await VerifyAsync()).Fault, (await VerifyAsync()).Pruned));
    }

    [Fact]
    public async Task The_restored_database_is_not_taken_for_the_one_that_it_replaces()
    {
        await RecordAsync(1);
        await Site.StopAsync();

        await Assert.ThrowsAsync<StartupException>(() => Restore.InPlaceAsync(Site.Settings.Database));
    }

    private Task GuardAsync() => Get<LogGuard>().RunOnceAsync();

    private Task<ChainReport> VerifyAsync() => Get<AuditChain>().VerifyAsync(earlier: null);

    private Task<int> CutAsync(int events) =>
        Site.ExecuteAsync($"DELETE FROM AuditEvents WHERE Sequence > (SELECT max(Sequence) FROM AuditEvents) - {events}");

    private async Task RecordAsync(int events)
    {
        for (var count = 0; count < events; count++)
        {
            Pass(seconds: 1);
            await Get<PasswordReset>().RequestAsync(NewBrowser(), $"user{_events++}@example.com");
        }
    }
}
