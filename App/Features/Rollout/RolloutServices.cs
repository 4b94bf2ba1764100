using TwoFactorBlazor.Infrastructure;

namespace TwoFactorBlazor.Features.Rollout;

internal static class RolloutServices
{
    public static IServiceCollection AddRollout(this IServiceCollection services) => services
        .AddPeriodic<Reminders>();
}
