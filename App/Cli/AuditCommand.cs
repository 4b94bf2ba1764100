using System.CommandLine;
using TwoFactorBlazor.Features;
using TwoFactorBlazor.Infrastructure.Audit;

namespace TwoFactorBlazor.Cli;

internal static class AuditCommand
{
    public static Command Create()
    {
        var head = new Option<string>("--head")
        {
            Description = "The head that an earlier check printed, to compare with besides the kept one",
        };
        return new Command("audit", "Work with the audit log")
        {
            new Command("verify", "Check the hash chain and print its head") { head }
                .Does((parsed, services) =>
                    VerifyAsync(services.GetRequiredService<AuditChain>(), parsed.GetValue(head))),
        };
    }

    private static async Task<int> VerifyAsync(AuditChain chain, string? earlierHead)
    {
        var earlier = earlierHead is null ? null : ChainHead.Parse(earlierHead);
        if (earlierHead is not null && earlier is null)
        {
            return DataCommand.Report(Reason.HeadInvalid, "");
        }

        var report = await chain.VerifyAsync(earlier);
        Console.WriteLine(report.Verdict);
        foreach (var note in report.Notes)
        {
            Console.WriteLine(note);
        }

        if (report.Head is not null)
        {
            Console.WriteLine($"{(report.Fault is null ? "Head" : "Last good event")}: {report.Head}");
        }

        return report.Fault is null ? 0 : 1;
    }
}
