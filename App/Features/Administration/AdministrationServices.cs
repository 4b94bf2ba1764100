using TwoFactorBlazor.Features.Administration.Clients;
using TwoFactorBlazor.Features.Administration.CommandLine;
using TwoFactorBlazor.Features.Administration.Reports;
using TwoFactorBlazor.Features.Administration.Rules;
using TwoFactorBlazor.Features.Administration.Users;
using TwoFactorBlazor.Infrastructure;
using TwoFactorBlazor.Infrastructure.Data;

namespace TwoFactorBlazor.Features.Administration;

internal static class AdministrationServices
{
    public static IServiceCollection AddAdministration(this IServiceCollection services) => services
        .AddScoped<Unlocks>()
        .AddScoped<AdminRights>()
        .AddScoped<AccountChanges>()
        .AddScoped<ClientConnections>()
        .AddScoped<UserChanges>()
        .AddScoped<BulkChanges>()
        .AddScoped<UserName>()
        .AddScoped<ScriptedChanges>()
        .AddScoped<UserDirectory>()
        .AddScoped<IUpgrade, SearchWordsUpgrade>()
        .AddScoped<RolePolicies>()
        .AddSingleton(typeof(LastCount<>))
        .AddScoped<Adoption>()
        .AddScoped<OverviewAlerts>()
        .AddScoped<AuditTrail>()
        .AddScoped<Exports>()
        .AddScoped<ServerConsole>()
        .AddPeriodic<AdoptionRecorder>();
}
