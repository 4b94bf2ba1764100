namespace TwoFactorBlazor.Features.Throttling;

internal static class ThrottlingServices
{
    public static IServiceCollection AddThrottling(this IServiceCollection services) => services
        .AddSingleton<HashQueue>()
        .AddScoped<Throttle>()
        .AddScoped<AccountShare>();
}
