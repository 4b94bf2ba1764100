using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Infrastructure;
using TwoFactorBlazor.Infrastructure.Data;

namespace TwoFactorBlazor.Features.Sessions;

/// <summary>
/// Tells open tabs that their session is over. It asks the database, for all tabs at once,
/// because a session also ends by time or in another process. Watching is not activity.
/// </summary>
internal sealed class SessionWatcher(Database database, SessionGuard guard, WatchedTabs tabs) : IPeriodicJob
{
    private const int BatchSize = 500;

    public static TimeSpan Interval => TimeSpan.FromSeconds(2);

    /// <summary>
    /// Calls <paramref name="onEnded"/> on every check after the session's end, until the result is disposed.
    /// </summary>
    public IDisposable Start(Guid sessionId, Action onEnded) => tabs.Add(sessionId, onEnded);

    public async Task RunOnceAsync()
    {
        foreach (var watches in tabs.All.Chunk(BatchSize))
        {
            var ids = watches.Select(watch => watch.SessionId).ToList();
            await using var db = database.Open();
            var live = await guard.LiveSessions(db).Where(s => ids.Contains(s.Id)).Select(s => s.Id).ToHashSetAsync();
            foreach (var watch in watches.Where(watch => !live.Contains(watch.SessionId)))
            {
                watch.OnEnded();
            }
        }
    }
}
