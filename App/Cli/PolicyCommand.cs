using System.CommandLine;
using TwoFactorBlazor.Features.Administration.CommandLine;

namespace TwoFactorBlazor.Cli;

internal static class PolicyCommand
{
    public static Command Create() => new("policy", "Work with the rollout's rules")
    {
        new Command("lift-passkeys", "Turn every demand for a passkey into one for any second factor").Does(async (_, services) => DataCommand.Report(
            await services.GetRequiredService<ServerConsole>().LiftPasskeyRulesAsync(),
            "No role demands a passkey any more. Authenticator apps work again.")),
    };
}
