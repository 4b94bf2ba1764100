using System.Runtime.CompilerServices;
using TwoFactorBlazor.E2E.Benchmarks;

/// <summary>
/// Loaded by the runtime into a measured process, under this very name. For each line of input it collects and prints
/// the heap's size. It can also make the hash cheap.
/// </summary>
internal static class StartupHook
{
    public static void Initialize()
    {
        new Thread(PrintHeapWhenAsked) { IsBackground = true }.Start();
        if (Environment.GetEnvironmentVariable(CheapHash.Variable) is not null)
        {
            InstallCheapHash();
        }
    }

    // Apart, since merely naming that class loads assemblies which only our own program has.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void InstallCheapHash() => CheapHash.Install();

    private static void PrintHeapWhenAsked()
    {
        while (Console.ReadLine() is not null)
        {
            GC.Collect();
            GC.WaitForPendingFinalizers();
            Console.WriteLine($"heap {GC.GetTotalMemory(forceFullCollection: true)}");
        }
    }
}
