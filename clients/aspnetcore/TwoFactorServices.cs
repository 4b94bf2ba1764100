using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.SignalR;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Microsoft.Extensions.Options;
using TwoFactorBlazor.AspNetCore;
using TwoFactorBlazor.AspNetCore.Holding;
using TwoFactorBlazor.AspNetCore.Http;
using TwoFactorBlazor.AspNetCore.Protocol;
using TwoFactorBlazor.AspNetCore.Start;
using TwoFactorBlazor.AspNetCore.StepUp;

namespace Microsoft.Extensions.DependencyInjection;

/// <summary>Adds the adapter to an app.</summary>
public static class TwoFactorServices
{
    /// <summary>Holds every signed-in session until the TwoFactorBlazor server has said yes to it.</summary>
    public static IServiceCollection AddTwoFactorBlazor(this IServiceCollection services, Action<TwoFactorOptions>? configure = null)
    {
        services.AddOptions<TwoFactorOptions>().BindConfiguration("TwoFactor").Configure(options => configure?.Invoke(options)).ValidateOnStart();
        if (services.Any(service => service.ServiceType == typeof(StartCheck)))
        {
            return services;
        }

        services.AddAuthentication();
        services.AddAuthorization();
        services.PostConfigure<AuthenticationOptions>(TwoFactorRequestHandler.AddTo);
        services.Configure<HubOptions>(hubs => hubs.AddFilter<ConnectionCloser>());
        services.TryAddEnumerable(ServiceDescriptor.Singleton<IAuthorizationHandler, StepUpHandler>());
        services.Decorate<IAuthorizationPolicyProvider>((inner, _) => new StepUpPolicies(inner));
        services.Decorate<IAuthenticationService>((inner, provider) =>
        {
            provider.GetRequiredService<StartCheck>().NoteThatSessionsAreHeld();
            return new HoldingAuthentication(inner, provider.GetRequiredService<Sessions>(), provider.GetRequiredService<HandOffSender>());
        });

        return services
            .AddSingleton<IValidateOptions<TwoFactorOptions>, OptionsCheck>()
            .AddSingleton(provider => provider.GetRequiredService<IOptions<TwoFactorOptions>>().Value)
            .AddSingleton(_ => new IdentityUsers(services))
            .AddSingleton<StartCheck>()
            .AddHostedService(provider => provider.GetRequiredService<StartCheck>())
            .AddSingleton<SessionScheme>()
            .AddSingleton<Sessions>()
            .AddSingleton<TwoFactorServer>()
            .AddSingleton<SealedCookies>()
            .AddSingleton<TripCookies>()
            .AddSingleton<HandOffSender>()
            .AddSingleton<VerdictReceiver>()
            .AddSingleton<TokenSignIns>()
            .AddSingleton<AdapterRoutes>()
            .AddSingleton<ConnectionCloser>()
            .AddSingleton<HoldCheck>()
            .AddTransient<TwoFactorRequestHandler>();
    }

    private static void Decorate<T>(this IServiceCollection services, Func<T, IServiceProvider, T> wrap)
        where T : class
    {
        var old = services.Last(service => service.ServiceType == typeof(T) && !service.IsKeyedService);
        var key = new object();
        services.Remove(old);
        services.Add(old.ImplementationType is { } type
            ? new ServiceDescriptor(typeof(T), key, type, old.Lifetime)
            : new ServiceDescriptor(typeof(T), key, (provider, _) => old.ImplementationInstance ?? old.ImplementationFactory!(provider), old.Lifetime));
        services.Add(new ServiceDescriptor(typeof(T), provider => wrap(provider.GetRequiredKeyedService<T>(key), provider), old.Lifetime));
    }
}
