using System.IO.Compression;
using System.Text;
using Microsoft.AspNetCore.Antiforgery;
using Microsoft.AspNetCore.Diagnostics;
using Microsoft.AspNetCore.ResponseCompression;
using Microsoft.AspNetCore.SignalR;
using TwoFactorBlazor.Components;
using TwoFactorBlazor.Features;
using TwoFactorBlazor.Hosting.Configuration;
using TwoFactorBlazor.Hosting.Endpoints;
using TwoFactorBlazor.Hosting.Gate;
using TwoFactorBlazor.Hosting.Gate.Proxy;
using TwoFactorBlazor.Hosting.Requests;
using TwoFactorBlazor.Hosting.Server;
using TwoFactorBlazor.Infrastructure;

namespace TwoFactorBlazor.Hosting;

internal static class WebApp
{
    private const int MaxRequestBytes = 256 * 1024;

    // Phones drop sockets without a farewell, and the framework's 100 would be gone in a busy minute.
    private const int MostDroppedCircuits = 1000;

    // Below Warning these log URLs and what is typed into fields, which here are links and passwords.
    private static readonly string[] _indiscreetLoggers =
    [
        "Microsoft.AspNetCore.Hosting.Diagnostics",
        "Microsoft.AspNetCore.Components",
        "Microsoft.AspNetCore.SignalR",
        "Microsoft.AspNetCore.Http.Result",
        "Yarp",
    ];

    public static WebApplicationBuilder CreateBuilder(string[] arguments)
    {
        var builder = WebApplication.CreateBuilder(new WebApplicationOptions
        {
            // Settings are checked once, at the start, so their files are not watched.
            Args = ["--hostBuilder:reloadConfigOnChange=false", .. arguments],
            ApplicationName = typeof(WebApp).Assembly.GetName().Name,
            ContentRootPath = AppContext.BaseDirectory,
        });

        builder.Configuration.AddOperatorsSettings(arguments);
        ResolveCertificatePaths(builder.Configuration);
        builder.Host.UseDefaultServiceProvider(provider => provider.ValidateScopes = true);
        builder.WebHost.UseStaticWebAssets().ConfigureKestrel(kestrel =>
        {
            kestrel.AddServerHeader = false;

            // An app's own headers and cookies pass through us. This keeps each byte; the default refuses some.
            kestrel.RequestHeaderEncodingSelector = _ => Encoding.Latin1;
            kestrel.ResponseHeaderEncodingSelector = _ => Encoding.Latin1;
            kestrel.Limits.MaxRequestBodySize = MaxRequestBytes;

            // Kestrel's own watching serves only endpoints in its settings, and raises an alarm at a half-written renewal.
            var section = builder.Configuration.GetSection("Kestrel");
            kestrel.Configure(section, reloadOnChange: section.GetSection("Endpoints").Exists());
            var certificate = kestrel.ApplicationServices.GetRequiredService<RenewedCertificate>();
            certificate.Start();
            kestrel.ConfigureHttpsDefaults(https => https.OnAuthenticate = (_, handshake) => certificate.Apply(handshake));
        });
        foreach (var category in _indiscreetLoggers)
        {
            builder.Logging.AddFilter(category, LogLevel.Warning);
        }

        var settings = SettingsReader.Read(builder.Configuration);
        builder.Services.AddInfrastructure(settings).AddFeatures().AddComponentServices();
        AddHosting(builder.Services);
        return builder;
    }

    public static void MapSite(this WebApplication app)
    {
        app.Use(app.Services.GetRequiredService<Drain>().CountAsync);
        app.UseProxies();
        AppProxy.Use(app);
        app.Use(AnswerHeadAsGet);
        app.UsePublicUrl();
        app.UseBrowserSecurity();
        app.UseExceptionHandler(Paths.Error, createScopeForErrors: true);
        app.UseStatusCodePagesWithReExecute(Paths.NotFound, createScopeForStatusCodePages: true);
        app.Use(KeepQueryOfMissingPage);
        app.UseRouting();
        app.UseCallers();
        app.UseAntiforgery();

        app.MapStaticAssets();
        app.MapTheme();
        app.MapHealth();
        app.MapSessionEndpoints();
        app.MapSecondStep();
        app.MapDownloads();
        GateEndpoints.Map(app);
        app.MapRazorComponents<App>().AddInteractiveServerRenderMode(server =>
        {
            // Pages show secrets beside text that others can choose, which compression would give away by size.
            server.DisableWebSocketCompression = true;
            server.ContentSecurityFrameAncestorsPolicy = null;
        });
    }

    /// <summary>For monitors. Kestrel remembers what was asked, and leaves the body out.</summary>
    private static Task AnswerHeadAsGet(HttpContext http, RequestDelegate next)
    {
        if (HttpMethods.IsHead(http.Request.Method))
        {
            http.Request.Method = HttpMethods.Get;
        }

        return next(http);
    }

    /// <summary>Kestrel would look for them beside the program.</summary>
    private static void ResolveCertificatePaths(ConfigurationManager configuration)
    {
        foreach (var (name, path) in configuration.GetSection("Kestrel").AsEnumerable().ToList())
        {
            if (name.EndsWith("Path", StringComparison.OrdinalIgnoreCase) && File.Exists(path))
            {
                configuration[name] = Path.GetFullPath(path);
            }
        }
    }

    private static void AddHosting(IServiceCollection services)
    {
        services.AddSingleton<Cookies>().AddSingleton<VisitorCap>().AddScoped<GateEndpoints>().AddScoped<GateAuthorizer>();
        services.AddHttpForwarder().AddSingleton<AppProxy>().AddSingleton<UploadCap>().AddSingleton<RenewedCertificate>();
        services.AddSingleton<Readiness>();
        services.AddSingleton<Drain>().AddSingleton<IHostLifetime>(provider => provider.GetRequiredService<Drain>());
        services.AddResponseCompression(compression => compression.EnableForHttps = true)
            .Configure<BrotliCompressionProviderOptions>(brotli => brotli.Level = CompressionLevel.Optimal);
        services.AddOptions<AntiforgeryOptions>()
            .PostConfigure<Cookies>((options, cookies) => cookies.Configure(options));
        services.AddRazorComponents()
            .AddInteractiveServerComponents(circuits =>
            {
                // Long enough to save backup codes in another app. After that the page reloads and reads the database.
                circuits.DisconnectedCircuitRetentionPeriod = TimeSpan.FromMinutes(10);
                circuits.DisconnectedCircuitMaxRetained = MostDroppedCircuits;
                circuits.PersistedCircuitInMemoryMaxRetained = 0;
            })
            .AddHubOptions(hub => hub.AddFilter<VisitorCap>());
    }

    /// <summary>It may name a visit, and "Page not found" then leads back to that client.</summary>
    private static Task KeepQueryOfMissingPage(HttpContext http, RequestDelegate next)
    {
        if (http.Features.Get<IStatusCodeReExecuteFeature>() is { OriginalQueryString: { } query })
        {
            http.Request.QueryString = new QueryString(query);
        }

        return next(http);
    }
}
