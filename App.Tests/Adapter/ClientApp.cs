using System.Collections.Concurrent;
using System.Security.Claims;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.Cookies;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Time.Testing;
using TwoFactorBlazor.AspNetCore;
using TwoFactorBlazor.AspNetCore.Testing;

namespace TwoFactorBlazor.Tests.Adapter;

/// <summary>An app with the adapter and its stand-in, on loopback. Max has a factor, and nobody else.</summary>
internal sealed class ClientApp : IAsyncDisposable, ILoggerProvider, ILogger
{
    private WebApplication? _app;

    public Uri Url { get; } = new($"http://127.0.0.1:{Loopback.FreePort()}");

    public string ServerUrl => Get<TwoFactorOptions>().Url;

    public TwoFactorStandIn StandIn => Get<TwoFactorStandIn>();

    public FakeTimeProvider Clock { get; } = new(DateTimeOffset.FromUnixTimeSeconds(DateTimeOffset.UtcNow.ToUnixTimeSeconds()));

    public ConcurrentQueue<string> Warnings { get; } = [];

    public Func<string, TwoFactorUser?> Users { get; set; } = id => new TwoFactorUser(id);

    public Dictionary<string, string?> Settings { get; } = [];

    public Action<CookieAuthenticationOptions> Cookie { get; set; } = _ => { };

    /// <summary>Added after the adapter, in place of plain cookie sign-in.</summary>
    public Action<IServiceCollection>? Authentication { get; set; }

    public Action<IServiceCollection> Services { get; set; } = _ => { };

    public Action<WebApplication> BeforeAuthentication { get; set; } = _ => { };

    public Action<WebApplication> Routes { get; set; } = _ => { };

    public bool HasStandIn { get; set; } = true;

    public string PathBase { get; set; } = "";

    public static ClaimsPrincipal PrincipalOf(string user, params Claim[] more) =>
        new(new ClaimsIdentity([new(ClaimTypes.NameIdentifier, user), new(ClaimTypes.Name, user), .. more], "Password"));

    public T Get<T>()
        where T : notnull => _app!.Services.GetRequiredService<T>();

    public double StampOf(string user) => Get<StandInRoster>()[user].Stamp;

    public async Task<Visitor> StartAsync()
    {
        var builder = WebApplication.CreateSlimBuilder();
        builder.WebHost.UseUrls(Url.ToString());
        builder.Host.UseDefaultServiceProvider(checks => (checks.ValidateScopes, checks.ValidateOnBuild) = (true, true));
        builder.Logging.ClearProviders().AddProvider(this);
        builder.Configuration
            .AddInMemoryCollection([new("TwoFactor:Url", $"{Url}"), new("TwoFactor:ClientId", "shop"), new("TwoFactor:Key", PlainBrowser.Key)])
            .AddInMemoryCollection(Settings);
        AddServices(builder.Services);

        _app = builder.Build();
        _app.UsePathBase(PathBase).UseRouting();
        BeforeAuthentication(_app);
        _app.UseAuthentication().UseAuthorization();
        MapRoutes(_app);
        Routes(_app);
        await _app.StartAsync();
        await (HasStandIn ? StandIn.GiveFactorAsync("max") : Task.CompletedTask);
        return new Visitor(this);
    }

    public ILogger CreateLogger(string categoryName) => this;

    public bool IsEnabled(LogLevel logLevel) => logLevel >= LogLevel.Warning;

    public IDisposable? BeginScope<TState>(TState state)
        where TState : notnull => null;

    public void Log<TState>(LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?, string> formatter) =>
        Warnings.Enqueue($"{formatter(state, exception)} {exception}");

    public void Dispose() => Warnings.Clear();

    public ValueTask DisposeAsync() => _app?.DisposeAsync() ?? ValueTask.CompletedTask;

    private static void MapRoutes(WebApplication app)
    {
        app.MapPost("/Account/Login", (HttpContext http, string user) => http.SignInAsync(PrincipalOf(user)));
        app.MapPost("/magic-link", (HttpContext http, string user) => http.SignInAsync(PrincipalOf(user)));
        app.MapPost("/renew", async (HttpContext http, string user) => await http.SignInAsync(PrincipalOf(user), (await http.AuthenticateAsync()).Properties));
        app.MapPost("/impersonate", (HttpContext http, string user) => http.ImpersonateAsync(PrincipalOf(user)));
        app.Map("/who", (ClaimsPrincipal user) => user.Identity?.Name ?? "nobody");
        app.Map("/payout", [RequireSecondFactor(minutes: 5)] () => "payout");
    }

    private void AddServices(IServiceCollection services)
    {
        services.AddSingleton<TimeProvider>(Clock);
        services.AddTwoFactorBlazor();
        if (Authentication is null)
        {
            services.AddTwoFactorBlazor(options => options.FindUser = (_, principal) => Task.FromResult(Users(principal.FindFirstValue(ClaimTypes.NameIdentifier)!)));
            services.AddAuthentication().AddCookie(Cookie);
        }

        Authentication?.Invoke(services);
        services.AddSingleton<IDataProtectionProvider>(new EphemeralDataProtectionProvider());
        if (HasStandIn)
        {
            // So that a test can make verdicts by hand.
            services.AddTwoFactorStandIn().PostConfigure<TwoFactorOptions>(options => (options.ClientId, options.Key) = ("shop", PlainBrowser.Key));
        }

        Services(services);
    }
}
