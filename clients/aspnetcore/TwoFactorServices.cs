using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.BearerToken;
using Microsoft.AspNetCore.Authentication.Cookies;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Components.Server.Circuits;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Session;
using Microsoft.AspNetCore.SignalR;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;
using TwoFactorBlazor.AspNetCore;
using TwoFactorBlazor.AspNetCore.Connections;
using TwoFactorBlazor.AspNetCore.Holding;
using TwoFactorBlazor.AspNetCore.Http;
using TwoFactorBlazor.AspNetCore.Protocol;
using TwoFactorBlazor.AspNetCore.Start;
using TwoFactorBlazor.AspNetCore.StepUp;
using TwoFactorBlazor.AspNetCore.Testing;
using TwoFactorBlazor.AspNetCore.Tokens;
using TwoFactorBlazor.AspNetCore.Trips;
using TwoFactorBlazor.AspNetCore.Users;

namespace Microsoft.Extensions.DependencyInjection;

/// <summary>Adds the adapter to an app.</summary>
public static class TwoFactorServices
{
    /// <summary>Holds each session whose user needs a second factor, until the TwoFactorBlazor server has said yes to it.</summary>
    public static IServiceCollection AddTwoFactorBlazor(this IServiceCollection services, Action<TwoFactorOptions>? configure = null)
    {
        var options = services.AddOptions<TwoFactorOptions>();
        if (!services.Any(service => service.ServiceType == typeof(Decorations)))
        {
            options.BindConfiguration("TwoFactor").PostConfigure(TrimTexts).ValidateOnStart();
            services.AddProtocol().AddLayer().AddHooks();
        }

        options.Configure(given => configure?.Invoke(given));
        return services;
    }

    /// <summary>
    /// For the app's own tests: puts a <see cref="TwoFactorStandIn"/> in the server's place, in which nobody has a factor
    /// until a test says so. The adapter then needs no settings, and uses no network and no file.
    /// </summary>
    public static IServiceCollection AddTwoFactorStandIn(this IServiceCollection services)
    {
        services.PostConfigure<TwoFactorOptions>(TwoFactorStandIn.Configure);
        services.TryAddSingleton<StandInRoster>();
        services.TryAddSingleton(provider => new TwoFactorStandIn(provider));
        return services;
    }

    private static void TrimTexts(TwoFactorOptions options)
    {
        options.ClientId = options.ClientId?.Trim() ?? "";
        options.Key = options.Key?.Trim() ?? "";
    }

    private static IServiceCollection AddProtocol(this IServiceCollection services) => services
        .AddSingleton<IValidateOptions<TwoFactorOptions>, OptionsCheck>()
        .AddSingleton(provider => provider.GetRequiredService<IOptions<TwoFactorOptions>>().Value)
        .AddSingleton(provider => SignerFor(provider.GetRequiredService<TwoFactorOptions>()))
        .AddSingleton(KeeperFor)
        .AddSingleton<ServerClock>()
        .AddSingleton<RosterDownloader>()
        .AddSingleton<PasswordVersions>()
        .AddSingleton<HandOffWriter>()
        .AddSingleton<DirectoryAnswers>();

    private static IServiceCollection AddLayer(this IServiceCollection services) => services
        .AddSingleton(provider => new AppUsers(provider.GetRequiredService<TwoFactorOptions>(), IdentityUsers.In(services)))
        .AddSingleton<UserStatuses>()
        .AddSingleton<SessionSchemes>()
        .AddSingleton<SessionJudge>()
        .AddSingleton<SessionCookies>()
        .AddSingleton<SessionOwners>()
        .AddSingleton<SignInRoutes>()
        .AddSingleton<SignIns>()
        .AddSingleton<CookieHold>()
        .AddSingleton<SealedCookies>()
        .AddSingleton<TripCookies>()
        .AddSingleton<Wishes>()
        .AddSingleton<HeldPages>()
        .AddSingleton<Departures>()
        .AddSingleton<Arrivals>()
        .AddSingleton<StepUps>()
        .AddSingleton<TokenSignIns>()
        .AddSingleton<BearerTokens>()
        .AddSingleton<OpenConnections>()
        .AddSingleton<HubWatch>()
        .AddSingleton<AdapterRoutes>()
        .AddSingleton<HoldCheck>()
        .AddTransient<TwoFactorRequestHandler>();

    /// <summary>All the places where the framework lets us in.</summary>
    private static void AddHooks(this IServiceCollection services)
    {
        services.AddAuthentication();
        services.AddAuthorization();
        services.AddHttpContextAccessor();
        services.AddHostedService<StartCheck>();
        services.Insert(0, ServiceDescriptor.Singleton<IStartupFilter, ResponseGate.StartupFilter>());
        services.PostConfigure<AuthenticationOptions>(TwoFactorRequestHandler.AddTo);
        services.AddSingleton<IPostConfigureOptions<CookieAuthenticationOptions>, SchemeHooks>();
        services.AddSingleton<IPostConfigureOptions<BearerTokenOptions>, SchemeHooks>();
        services.Configure<HubOptions>(hubs => hubs.AddFilter<HubWatch>());
        services.AddScoped<CircuitHandler, CircuitWatch>();
        services.AddSingleton<IAuthorizationHandler, StepUpHandler>();

        var decorations = new Decorations(services);
        services.AddSingleton(decorations);
        decorations.Add<IAuthorizationPolicyProvider>((inner, _) => new StepUpPolicies(inner));
        decorations.Add<IAuthenticationService>((inner, provider) =>
            new HoldingAuthentication(inner, provider.GetRequiredService<BearerTokens>(), provider.GetRequiredService<StepUps>()));
        decorations.Add<ISessionStore>(
            (inner, provider) => new HoldingSessionStore(inner, provider.GetRequiredService<IHttpContextAccessor>(), provider.GetRequiredService<SessionOwners>()),
            orElse: typeof(DistributedSessionStore));
    }

    private static TokenSigner SignerFor(TwoFactorOptions options)
    {
        var url = new UriBuilder(options.Url) { Host = new Uri(options.Url).IdnHost }.Uri.GetLeftPart(UriPartial.Authority);
        return new TokenSigner(options.ClientId, url, options.Key);
    }

    private static RosterKeeper KeeperFor(IServiceProvider provider)
    {
        var options = provider.GetRequiredService<TwoFactorOptions>();
        var clock = provider.GetRequiredService<ServerClock>();
        var logs = provider.GetRequiredService<ILoggerFactory>();
        if (provider.GetService<StandInRoster>() is { } standIn)
        {
            return new RosterKeeper(standIn, file: null, clock, options.MaxRosterAge, logs.CreateLogger<RosterKeeper>());
        }

        var signer = provider.GetRequiredService<TokenSigner>();
        var file = new RosterFile(
            options.RosterFolder is { Length: > 0 } folder ? [folder] : RosterFile.DefaultFolders(),
            signer.Digest("roster file", $"{RosterFormat.Version} {signer.Other} {options.ClientId}"),
            clock,
            logs.CreateLogger<RosterFile>());
        return new RosterKeeper(provider.GetRequiredService<RosterDownloader>(), file, clock, options.MaxRosterAge, logs.CreateLogger<RosterKeeper>());
    }
}
