using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Time.Testing;
using TwoFactorBlazor.AspNetCore.Protocol;

namespace TwoFactorBlazor.Tests.Adapter;

[Trait("Database", "Own")]
public sealed class RosterWaitTests
{
    [Fact]
    public async Task A_refresh_that_hangs_is_waited_for_once()
    {
        var time = new FakeTimeProvider();
        var clock = new ServerClock(time);
        var keeper = new RosterKeeper(new AnswersOnce(clock), file: null, clock, TimeSpan.FromDays(1), NullLogger<RosterKeeper>.Instance);
        await keeper.RefreshNowAsync();
        time.Advance(TimeSpan.FromMinutes(1));

        var first = keeper.ReadAsync().AsTask();
        Assert.False(first.IsCompleted);
        await first;

        Assert.True(keeper.ReadAsync().AsTask().IsCompleted);
    }

    private sealed class AnswersOnce(ServerClock clock) : IRosterSource
    {
        public Task<RosterPage> FetchAsync(string? cursor) =>
            cursor is null ? Task.FromResult(new RosterPage { Nonce = "", Iat = clock.Now, Cursor = "1" }) : new TaskCompletionSource<RosterPage>().Task;
    }
}
