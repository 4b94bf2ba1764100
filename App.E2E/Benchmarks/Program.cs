using TwoFactorBlazor.E2E.Benchmarks;

(string Name, Func<Task> RunAsync)[] benchmarks =
[
    ("start", Starts.RunAsync),
    ("services", Services.RunAsync),
    ("cluster", Cluster.RunAsync),
    ("browser", BrowserSignIns.RunAsync),
    ("visit", FirstVisit.RunAsync),
    ("heap", TabHeap.RunAsync),
    ("hand-offs", SecondSteps.RunAsync),
    ("adapter", Adapter.RunAsync),
    ("express", SampleShops.ExpressAsync),
    ("django", SampleShops.DjangoAsync),
    ("gate", GateChecks.RunAsync),
    ("proxy", OwnProxy.RunAsync),
    ("import", Imports.RunAsync),
    ("moves", Imports.MovesAsync),
];

Console.WriteLine($"{Environment.ProcessorCount} cores, .NET {Environment.Version}\n");
Console.WriteLine("| What | Ours | Against | Ratio | Target | |\n|---|---|---|---|---|---|");
foreach (var benchmark in benchmarks.Where(benchmark => args.Length == 0 || args.Contains(benchmark.Name)))
{
    await benchmark.RunAsync();
}
