using MudBlazor.Services;
using TwoFactorBlazor.Components.Shared;

namespace TwoFactorBlazor.Components;

internal static class ComponentServices
{
    public static IServiceCollection AddComponentServices(this IServiceCollection services) => services
        .AddMudServices()
        .AddScoped<ThisTab>()
        .AddScoped<PageWords>()
        .AddScoped<PasskeyPrompt>()
        .AddScoped<SignedInCalls>()
        .AddScoped<SessionCookie>()
        .AddScoped<OutageGuard>();
}
