using TwoFactorBlazor.Features.Accounts;
using TwoFactorBlazor.Features.Administration;
using TwoFactorBlazor.Features.Endings;
using TwoFactorBlazor.Features.Factors;
using TwoFactorBlazor.Features.Gate;
using TwoFactorBlazor.Features.Import;
using TwoFactorBlazor.Features.Operations;
using TwoFactorBlazor.Features.OwnAccount;
using TwoFactorBlazor.Features.Recovery;
using TwoFactorBlazor.Features.Rollout;
using TwoFactorBlazor.Features.SecondStep;
using TwoFactorBlazor.Features.Sessions;
using TwoFactorBlazor.Features.SignIn;
using TwoFactorBlazor.Features.Throttling;

namespace TwoFactorBlazor.Hosting;

internal static class FeatureServices
{
    /// <summary>In the order of their folders, each of which uses only those before it.</summary>
    public static IServiceCollection AddFeatures(this IServiceCollection services) => services
        .AddThrottling()
        .AddRollout()
        .AddEndings()
        .AddSessions()
        .AddAccounts()
        .AddFactors()
        .AddSignIn()
        .AddRecovery()
        .AddAdministration()
        .AddOwnAccount()
        .AddImport()
        .AddSecondStep()
        .AddGate()
        .AddOperations();
}
