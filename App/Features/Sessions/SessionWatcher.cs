using System.Collections.Concurrent;
using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Infrastructure;
using TwoFactorBlazor.Infrastructure.Data;

namespace TwoFactorBlazor.Features.Sessions;

/// <summary>
/// Tells open tabs that their session is over. It asks the database, for all tabs at once,
/// because a session also ends by time or in another process. Watching is not activity.
/// </summary>
internal sealed class SessionWatcher(Database database, SessionGuard guard, TimeProvider clock, ILogger<SessionWatcher> log)
    : Periodic(TimeSpan.FromSeconds(2), clock, log)
{
    private readonly ConcurrentDictionary<Watch, bool> _watches = new();

    /// <summary>
    /// Calls <paramref name="onEnded"/> on every check after the session's end, until the result is disposed.
    /// </summary>
    public IDisposable Start(Guid sessionId, Action onEnded)
    {
        var watch = new Watch(this, sessionId, onEnded);
        _watches[watch] = true;
        return watch;
    }

    public override async Task RunOnceAsync()
    {
        foreach (var watches in _watches.Keys.Chunk(500))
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

    private sealed class Watch(SessionWatcher watcher, Guid sessionId, Action onEnded) : IDisposable
    {
        public Guid SessionId => sessionId;

        public Action OnEnded => onEnded;

        public void Dispose() => watcher._watches.TryRemove(this, out _);
    }
}
