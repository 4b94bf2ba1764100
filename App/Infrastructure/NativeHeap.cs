using System.Runtime.InteropServices;

namespace TwoFactorBlazor.Infrastructure;

/// <summary>
/// Has glibc hand freed memory back to the system. Left alone it keeps for good what the JIT compiler used once.
/// Other C libraries have no such call.
/// </summary>
internal sealed class NativeHeap : IPeriodicJob
{
    private static readonly MallocTrim? _trim = FindTrim();

    private delegate int MallocTrim(nuint bytesToKeep);

    public static TimeSpan Interval => TimeSpan.FromMinutes(1);

    public Task RunOnceAsync()
    {
        _trim?.Invoke(bytesToKeep: 0);
        return Task.CompletedTask;
    }

    private static MallocTrim? FindTrim() =>
        NativeLibrary.TryLoad("libc.so.6", out var glibc) && NativeLibrary.TryGetExport(glibc, "malloc_trim", out var trim)
            ? Marshal.GetDelegateForFunctionPointer<MallocTrim>(trim)
            : null;
}
