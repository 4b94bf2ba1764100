using System.Globalization;

namespace TwoFactorBlazor.E2E.Benchmarks;

/// <summary>Gathers each row's runs, and prints the median one with the range of their ratios.</summary>
internal static class Report
{
    private static readonly List<Row> _rows = [];

    public static int Runs { get; } = int.Parse(Environment.GetEnvironmentVariable("RUNS") ?? "1", CultureInfo.InvariantCulture);

    public static async Task RepeatAsync(Func<Task> run)
    {
        for (var done = 0; done < Runs; done++)
        {
            await run();
        }
    }

    public static void AtMost(string what, double ours, double against, string unit, double target) =>
        _rows.Add(new Row(what, ours, against, unit, target, IsCeiling: true));

    public static void AtLeast(string what, double ours, double against, string unit, double target) =>
        _rows.Add(new Row(what, ours, against, unit, target, IsCeiling: false));

    public static void Aside(FormattableString text) =>
        Console.Error.WriteLine("  " + FormattableString.Invariant(text));

    public static double Median(IEnumerable<double> values) =>
        values.Order().ToList() is var sorted ? sorted[sorted.Count / 2] : 0;

    /// <summary>Of pairs taken one after the other, the one with the median ratio. Drift between pairs cancels out.</summary>
    public static (double Ours, double Against) MedianPair(IEnumerable<(double Ours, double Against)> pairs)
    {
        var sorted = pairs.OrderBy(pair => pair.Ours / pair.Against).ToList();
        return sorted[sorted.Count / 2];
    }

    public static void PrintRows()
    {
        foreach (var runs in _rows.GroupBy(row => row.What))
        {
            Print([.. runs.OrderBy(row => row.Ratio)]);
        }

        _rows.Clear();
    }

    private static void Print(List<Row> runs)
    {
        var row = runs[runs.Count / 2];
        var range = runs.Count > 1 ? FormattableString.Invariant($" ({runs[0].Ratio:0.00}–{runs[^1].Ratio:0.00})") : "";
        var sign = row.IsCeiling ? "≤" : "≥";
        var verdict = row.IsMet ? "met" : "**missed**";
        Console.WriteLine(FormattableString.Invariant(
            $"| {row.What} | {row.Ours:#,0.#} {row.Unit} | {row.Against:#,0.#} {row.Unit} | {row.Ratio:0.00}{range} | {sign} {row.Target} | {verdict} |"));
    }

    private sealed record Row(string What, double Ours, double Against, string Unit, double Target, bool IsCeiling)
    {
        public double Ratio => Ours / Against;

        public bool IsMet => IsCeiling ? Ratio <= Target : Ratio >= Target;
    }
}
