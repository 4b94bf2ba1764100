using System.IO.Pipelines;

namespace TwoFactorBlazor.AspNetCore.Http;

/// <summary>The same as <see cref="GatedStream"/>, for code that writes to the pipe.</summary>
internal sealed class GatedWriter(ResponseGate gate, PipeWriter server) : PipeWriter
{
    private PipeWriter? _nowhere;

    public override bool CanGetUnflushedBytes => Target.CanGetUnflushedBytes;

    public override long UnflushedBytes => Target.UnflushedBytes;

    private PipeWriter Target => gate.IsShut ? _nowhere ??= Create(Stream.Null) : server;

    public override Memory<byte> GetMemory(int sizeHint = 0) => Target.GetMemory(sizeHint);

    public override Span<byte> GetSpan(int sizeHint = 0) => Target.GetSpan(sizeHint);

    public override void Advance(int bytes) => Target.Advance(bytes);

    public override ValueTask<FlushResult> WriteAsync(ReadOnlyMemory<byte> source, CancellationToken cancellationToken = default) =>
        Target.WriteAsync(source, cancellationToken);

    public override ValueTask<FlushResult> FlushAsync(CancellationToken cancellationToken = default) => Target.FlushAsync(cancellationToken);

    public override void CancelPendingFlush() => Target.CancelPendingFlush();

    public override void Complete(Exception? exception = null) => server.Complete(exception);

    public override ValueTask CompleteAsync(Exception? exception = null) => server.CompleteAsync(exception);
}
