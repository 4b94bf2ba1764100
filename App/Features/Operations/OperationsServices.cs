using TwoFactorBlazor.Features.Operations.Restoring;
using TwoFactorBlazor.Infrastructure;

namespace TwoFactorBlazor.Features.Operations;

internal static class OperationsServices
{
    public static IServiceCollection AddOperations(this IServiceCollection services) => services
        .AddScoped<Doctor>()
        .AddScoped<ClientDoctor>()
        .AddScoped<DataDoctor>()
        .AddScoped<NetworkDoctor>()
        .AddScoped<UpstreamDoctor>()
        .AddScoped<MailDoctor>()
        .AddScoped<Revocation>()
        .AddScoped<RestoreFinish>()
        .AddPeriodic<LogGuard>()
        .AddPeriodic<Sweeper>();
}
