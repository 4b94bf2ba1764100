namespace TwoFactorBlazor.Features.Gate;

internal static class GateServices
{
    public static IServiceCollection AddGate(this IServiceCollection services) => services
        .AddSingleton<GateMemory>()
        .AddScoped<AppAccess>()
        .AddScoped<Assertions>()
        .AddScoped<RuleExplanation>()
        .AddScoped<AppTickets>()
        .AddScoped<GateCheck>();
}
