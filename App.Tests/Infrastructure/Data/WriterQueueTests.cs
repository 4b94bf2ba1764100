using TwoFactorBlazor.Features.Rollout;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Tests.Infrastructure.Data;

/// <summary>SQLite has one writer, and whoever does not queue for it can only poll.</summary>
[Trait("Database", "Sqlite")]
public sealed class WriterQueueTests : SiteTest
{
    [Fact]
    public async Task Noting_a_sessions_activity_takes_its_turn_in_the_queue()
    {
        var (_, browser) = await SignedInAsync();
        Pass(minutes: 1);
        var release = new TaskCompletionSource<bool>(TaskCreationOptions.RunContinuationsAsynchronously);
        var otherWriter = Site.DbAsync(_ => release.Task);

        // Polling would block this thread, and so the line after it, until it gave up.
        var check = browser.IsSignedInAsync();
        release.SetResult(true);

        await otherWriter;
        Assert.True(await check);
        Assert.Equal(Now, Assert.Single(await Site.AllAsync<Session>()).LastSeenAt);
    }

    [Fact]
    public async Task Reminders_leave_the_database_free_between_batches()
    {
        await Site.DbAsync(async db =>
        {
            db.AddRange(
                Enumerable.Range(0, 150).Select(n => new NewAccount("Max", $"user{n}@example.com", "x").ToUser(Now)));
            return await db.Roles.ExecuteUpdateAsync(set => set.SetProperty(r => r.RequiredFrom, Now.AddDays(2)));
        });
        Site.Clock.AutoAdvanceAmount = TimeSpan.FromMilliseconds(1);

        var round = Get<Reminders>().RunOnceAsync();

        Site.Clock.AutoAdvanceAmount = TimeSpan.Zero;
        Assert.InRange((await Site.AllAsync<QueuedMail>()).Count, 1, 149);
        Pass(minutes: 1);
        await round;
        Assert.Equal(150, (await Site.AllAsync<QueuedMail>()).Count);
    }
}
