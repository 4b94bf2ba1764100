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
        .AddScoped<VisitStarts>()
        .AddScoped<HandOffs>()
        .AddScoped<VisitCodeStep>()
        .AddScoped<Visits>()
        .AddScoped<ClientList>();
}
