using TwoFactorBlazor.Infrastructure.Data;

namespace TwoFactorBlazor.Features.SecondStep;

internal static class SecondStepServices
{
    public static IServiceCollection AddSecondStep(this IServiceCollection services) => services
        .AddSingleton<ClientLog>()
        .AddScoped<HandOffReader>()
        .AddScoped<SpentHandOffs>()
        .AddScoped<ClientRoles>()
        .AddScoped<LinkedAccounts>()
        .AddScoped<Verdicts>()
        .AddScoped<EndedSignIns>()
        .AddScoped<MissingAuthTime>()
        .AddScoped<IUpgrade, RolesPerClientUpgrade>()
        .AddScoped<IUpgrade, UuidSubjectsUpgrade>()
        .AddScoped<VisitStarts>()
        .AddScoped<HandOffs>()
        .AddScoped<VisitCodeStep>()
        .AddScoped<LinkedReset>()
        .AddScoped<Visits>()
        .AddScoped<ClientSetUp>()
        .AddScoped<ClientList>();
}
