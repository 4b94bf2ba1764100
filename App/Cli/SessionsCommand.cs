using System.CommandLine;
using TwoFactorBlazor.Features;
using TwoFactorBlazor.Features.Operations;
using TwoFactorBlazor.Infrastructure.Audit;

namespace TwoFactorBlazor.Cli;

internal static class SessionsCommand
{
    public static Command Create() => new("sessions", "Work with everybody's sessions")
    {
        new Command("end-all", "Sign everybody out, and void all mailed links, open resets and trusted browsers").Does(async (_, services) =>
        {
            await services.GetRequiredService<Revocation>().RunAsync(AuditKind.SessionEnded);
            return DataCommand.Report(Result.Done, "Everybody is signed out, and all mailed links are void.");
        }),
    };
}
