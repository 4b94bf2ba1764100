namespace TwoFactorBlazor.Infrastructure.Gate;

/// <summary>
/// An app may refuse an upload, as with 413, and then hang up or stop reading. Over HTTP/1.1, .NET reads no answer before
/// it has sent the whole body. So this listens from the start, and after such an answer lets the rest go nowhere.
/// It serves one request.
/// </summary>
internal sealed class EarlyResponseStream : PassThroughStream
{
    private readonly byte[] _start = new byte[4096];
    private readonly CancellationTokenSource _refused = new();
    private readonly Task<int> _listening;
    private int _handedOn;
    private bool _isOver;

    public EarlyResponseStream(Stream inner)
        : base(inner) => _listening = ListenAsync();

    public override async ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default)
    {
        var heard = await _listening.WaitAsync(cancellationToken);
        if (_handedOn == heard)
        {
            return await base.ReadAsync(buffer, cancellationToken);
        }

        var length = Math.Min(heard - _handedOn, buffer.Length);
        _start.AsMemory(_handedOn, length).CopyTo(buffer);
        _handedOn += length;
        return length;
    }

    public override async ValueTask WriteAsync(ReadOnlyMemory<byte> buffer, CancellationToken cancellationToken = default)
    {
        if (_isOver)
        {
            return;
        }

        using var either = CancellationTokenSource.CreateLinkedTokenSource(_refused.Token, cancellationToken);
        try
        {
            await base.WriteAsync(buffer, either.Token);
        }
        catch (Exception error) when (error is IOException or OperationCanceledException && !cancellationToken.IsCancellationRequested)
        {
            _isOver = await _listening > 0;
            if (!_isOver)
            {
                throw;
            }
        }
    }

    protected override void Dispose(bool disposing)
    {
        base.Dispose(disposing);
        _refused.Dispose();
    }

    private static bool IsRefusal(ReadOnlySpan<byte> start) => start.StartsWith("HTTP/1."u8) && start[7..] is [_, _, (byte)'4' or (byte)'5', ..];

    /// <summary>How much of the answer's start has come. None if the app hung up without one.</summary>
    private async Task<int> ListenAsync()
    {
        try
        {
            var heard = await base.ReadAsync(_start);
            if (IsRefusal(_start.AsSpan(0, heard)))
            {
                // Not awaited: the write that this ends goes on to wait for us.
                _ = _refused.CancelAsync();
            }

            return heard;
        }
        catch (Exception error) when (error is IOException or ObjectDisposedException)
        {
            return 0;
        }
    }
}
