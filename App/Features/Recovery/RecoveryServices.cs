using TwoFactorBlazor.Infrastructure;

namespace TwoFactorBlazor.Features.Recovery;

internal static class RecoveryServices
{
    public static IServiceCollection AddRecovery(this IServiceCollection services) => services
        .AddScoped<ResetSteps>()
        .AddScoped<OwnReset>()
        .AddScoped<ResetConfirmation>()
        .AddScoped<ResetDesk>()
        .AddScoped<ResetQueue>()
        .AddPeriodic<ResetTimer>();
}
