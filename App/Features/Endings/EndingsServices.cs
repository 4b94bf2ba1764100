namespace TwoFactorBlazor.Features.Endings;

internal static class EndingsServices
{
    public static IServiceCollection AddEndings(this IServiceCollection services) => services
        .AddScoped<OpenResets>()
        .AddScoped<Revoker>();
}
