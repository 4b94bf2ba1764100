using Microsoft.AspNetCore.Components.Server.Circuits;
using MudBlazor.Services;
using TwoFactorBlazor.Components.Common.Factors;
using TwoFactorBlazor.Components.Common.Tabs;
using TwoFactorBlazor.Components.Common.Words;

namespace TwoFactorBlazor.Components;

internal static class ComponentServices
{
    public static IServiceCollection AddComponentServices(this IServiceCollection services) => services
        .AddMudServices()
        .AddScoped<ThisTab>()
        .AddScoped<TabBrowser>()
        .AddScoped<CircuitHandler>(services => services.GetRequiredService<TabBrowser>())
        .AddScoped<BrowserMessages>()
        .AddScoped<CircuitHandler>(services => services.GetRequiredService<BrowserMessages>())
        .AddScoped<PageWords>()
        .AddScoped<PasskeyPrompt>()
        .AddScoped<SignedInCalls>()
        .AddScoped<SessionCookie>()
        .AddScoped<OutageGuard>();
}
