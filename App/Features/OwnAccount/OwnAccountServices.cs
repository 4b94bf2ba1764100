namespace TwoFactorBlazor.Features.OwnAccount;

internal static class OwnAccountServices
{
    public static IServiceCollection AddOwnAccount(this IServiceCollection services) => services
        .AddScoped<OwnData>()
        .AddScoped<OwnDeletion>();
}
