using System.Globalization;

namespace TwoFactorBlazor.E2E.Benchmarks;

internal static class Report
{
    public static void AtMost(string what, double ours, double against, string unit, double target) =>
        Row(what, ours, against, unit, "≤", target, ours / against <= target);

    public static void AtLeast(string what, double ours, double against, string unit, double target) =>
        Row(what, ours, against, unit, "≥", target, ours / against >= target);

    public static void Aside(FormattableString text) =>
        Console.Error.WriteLine("  " + FormattableString.Invariant(text));

    public static double Median(IEnumerable<double> values) =>
        values.Order().ToList() is var sorted ? sorted[sorted.Count / 2] : 0;

    private static void Row(
        string what,
        double ours,
        double against,
        string unit,
        string sign,
        double target,
        bool met) => Console.WriteLine(string.Create(
        CultureInfo.InvariantCulture,
        $"| {what} | {ours:#,0.#} {unit} | {against:#,0.#} {unit} | {ours / against:0.00} | {sign} {target} | {(met ? "met" : "**missed**")} |"));
}
