using TwoFactorBlazor.Features.Throttling;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Tests.Infrastructure.Data;

public sealed class RefusedWriteTests : SiteTest
{
    [Fact]
    public async Task A_refusal_undoes_what_was_written_before_it()
    {
        var max = await NewPersonAsync();

        await Site.DbAsync<Result>(async db =>
        {
            await db.Users.ExecuteUpdateAsync(set => set.SetProperty(u => u.IsAdmin, true));
            await RecordAsync(db, AuditKind.AdminGranted, max);
            return Reason.NotAdmin;
        });

        Assert.False(Assert.Single(await Site.AllAsync<User>()).IsAdmin);
        Assert.Empty(await AuditKindsAsync());
    }

    [Fact]
    public async Task What_was_kept_stands_and_what_came_after_does_not()
    {
        var max = await NewPersonAsync();

        await Site.DbAsync<Result>(async db =>
        {
            await RecordAsync(db, AuditKind.PasswordChecked, max);
            await db.KeepDespiteRefusalAsync();
            await db.Users.ExecuteDeleteAsync();
            await RecordAsync(db, AuditKind.UserDeleted, max);
            return Reason.NotAdmin;
        });

        Assert.Single(await Site.AllAsync<User>());
        Assert.Equal([nameof(AuditKind.PasswordChecked)], await AuditKindsAsync());
    }

    [Fact]
    public async Task A_refusal_cannot_drop_a_failure_in_silence()
    {
        var write = Site.DbAsync<Result>(async db =>
        {
            await Get<AuditLog>().RecordFailureAsync(db, AuditKind.CodeChecked, subjectId: null, Origin.Timer);
            return Reason.WrongCode;
        });

        await Assert.ThrowsAsync<InvalidOperationException>(() => write);
    }

    [Fact]
    public async Task A_refusal_cannot_drop_a_counted_attempt_in_silence()
    {
        var write = Site.DbAsync<Result>(async db =>
        {
            await Get<Throttle>().CountAsync(db, [PasswordLimits.PerNetwork.For("someone")], userId: null, NewBrowser());
            await db.SaveChangesAsync();
            return Reason.WrongPassword;
        });

        await Assert.ThrowsAsync<InvalidOperationException>(() => write);
    }

    [Fact]
    public async Task A_refused_change_still_counts_as_activity()
    {
        var (_, browser) = await SignedInAsync();
        Pass(minutes: 40);

        await Get<ActiveSessions>().EndOthersAsync(browser).IsRefused(Reason.ProofTooOld);
        Pass(minutes: 40);

        Assert.True(await browser.IsSignedInAsync());
    }

    private Task RecordAsync(AppDb db, AuditKind kind, Person person) =>
        Get<AuditLog>().RecordAsync(db, kind, person.Id, Origin.Timer);
}
