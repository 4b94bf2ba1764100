using TwoFactorBlazor.E2E.Benchmarks;

// The parts that first make 200,000 users repeat by themselves, on the same data.
(string Name, Func<Task> RunAsync)[] benchmarks =
[
    ("start", () => Report.RepeatAsync(Starts.RunAsync)),
    ("services", Services.RunAsync),
    ("cluster", () => Report.RepeatAsync(Cluster.RunAsync)),
    ("browser", () => Report.RepeatAsync(BrowserSignIns.RunAsync)),
    ("visit", () => Report.RepeatAsync(FirstVisit.RunAsync)),
    ("heap", () => Report.RepeatAsync(TabHeap.RunAsync)),
    ("hand-offs", SecondSteps.RunAsync),
    ("adapter", () => Report.RepeatAsync(Adapter.RunAsync)),
    ("express", () => Report.RepeatAsync(SampleShops.ExpressAsync)),
    ("django", () => Report.RepeatAsync(SampleShops.DjangoAsync)),
    ("endings", () => Report.RepeatAsync(Endings.RunAsync)),
    ("roster", Rosters.RunAsync),
    ("gate", () => Report.RepeatAsync(GateChecks.RunAsync)),
    ("proxy", () => Report.RepeatAsync(OwnProxy.RunAsync)),
    ("import", () => Report.RepeatAsync(Imports.RunAsync)),
    ("moves", () => Report.RepeatAsync(Imports.MovesAsync)),
];

Console.WriteLine($"{Environment.ProcessorCount} cores, .NET {Environment.Version}\n");
Console.WriteLine("| What | Ours | Against | Ratio | Target | |\n|---|---|---|---|---|---|");
foreach (var benchmark in benchmarks.Where(benchmark => args.Length == 0 || args.Contains(benchmark.Name)))
{
    await benchmark.RunAsync();
    Report.PrintRows();
}
