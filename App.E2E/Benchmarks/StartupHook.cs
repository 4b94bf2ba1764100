using TwoFactorBlazor.E2E.Benchmarks;

/// <summary>
/// Loaded by the runtime into a measured process, under this very name. For each line of input it collects and prints
/// the heap's size.
/// </summary>
internal static class StartupHook
{
    public static void Initialize()
    {
        new Thread(PrintHeapWhenAsked) { IsBackground = true }.Start();
        if (Environment.GetEnvironmentVariable(CheapHash.Variable) is not null)
        {
            CheapHash.Install();
        }
    }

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
