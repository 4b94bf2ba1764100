using Microsoft.AspNetCore.Http.Features;
using TwoFactorBlazor.Infrastructure.Gate;

namespace TwoFactorBlazor.Hosting.Gate.Proxy;

/// <summary>
/// Notices that a user sends something on a request that stays open: a WebSocket's messages, or more of an upload.
/// What the app sends, and the pongs that a browser answers with by itself, are no activity.
/// </summary>
internal sealed class StreamActivity
{
    private int _wasActive;

    public static StreamActivity Watch(GateRequest request)
    {
        var activity = new StreamActivity();
        var features = request.Http.Features;
        if (features.Get<IHttpUpgradeFeature>() is { IsUpgradableRequest: true } upgrade)
        {
            features.Set<IHttpUpgradeFeature>(new Upgrade(upgrade, activity));
        }
        else if (features.Get<IHttpExtendedConnectFeature>() is { IsExtendedConnect: true } connect)
        {
            features.Set<IHttpExtendedConnectFeature>(new Connect(connect, activity));
        }
        else if (request.HasBody)
        {
            request.Http.Request.Body = new TappedStream(request.Http.Request.Body, _ => activity.Note());
        }

        return activity;
    }

    /// <summary>Whether there was any since this was last asked.</summary>
    public bool Take() => Interlocked.Exchange(ref _wasActive, 0) == 1;

    private void Note() => Volatile.Write(ref _wasActive, 1);

    private TappedStream OnSocket(Stream socket) => new(socket, new WebSocketFrames(onMessage: Note).Read);

    private sealed class TappedStream(Stream inner, Action<ReadOnlySpan<byte>> onRead) : PassThroughStream(inner)
    {
        public override async ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default)
        {
            var length = await base.ReadAsync(buffer, cancellationToken);
            onRead(buffer.Span[..length]);
            return length;
        }
    }

    private sealed class Upgrade(IHttpUpgradeFeature inner, StreamActivity activity) : IHttpUpgradeFeature
    {
        public bool IsUpgradableRequest => true;

        public async Task<Stream> UpgradeAsync() => activity.OnSocket(await inner.UpgradeAsync());
    }

    /// <summary>A WebSocket over HTTP/2.</summary>
    private sealed class Connect(IHttpExtendedConnectFeature inner, StreamActivity activity) : IHttpExtendedConnectFeature
    {
        public bool IsExtendedConnect => true;

        public string Protocol => inner.Protocol!;

        public async ValueTask<Stream> AcceptAsync() => activity.OnSocket(await inner.AcceptAsync());
    }
}
