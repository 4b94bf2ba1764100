namespace TwoFactorBlazor.Features.Gate;

internal static class GateServices
{
    public static IServiceCollection AddGate(this IServiceCollection services) => services
        .AddSingleton<AppCookieCache>()
        .AddScoped<AppAccess>()
        .AddScoped<AppAssertions>()
        .AddScoped<RuleExplanation>()
        .AddScoped<AppTickets>()
        .AddScoped<AppCookieCheck>();
}
