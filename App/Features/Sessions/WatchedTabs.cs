using System.Collections.Concurrent;

namespace TwoFactorBlazor.Features.Sessions;

/// <summary>The signed-in tabs that are open in this process.</summary>
internal sealed class WatchedTabs
{
    private readonly ConcurrentDictionary<Watch, bool> _watches = new();

    public ICollection<Watch> All => _watches.Keys;

    public Watch Add(Guid sessionId, Action onEnded)
    {
        var watch = new Watch(this, sessionId, onEnded);
        _watches[watch] = true;
        return watch;
    }

    internal sealed class Watch(WatchedTabs tabs, Guid sessionId, Action onEnded) : IDisposable
    {
        public Guid SessionId => sessionId;

        public Action OnEnded => onEnded;

        public void Dispose() => tabs._watches.TryRemove(this, out _);
    }
}
