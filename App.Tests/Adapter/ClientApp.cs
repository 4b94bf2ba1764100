using System.Collections.Concurrent;
using System.Security.Claims;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.Cookies;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.SignalR;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Time.Testing;
using TwoFactorBlazor.AspNetCore;

namespace TwoFactorBlazor.Tests.Adapter;

/// <summary>An app with plain cookie sign-in and the adapter, on loopback. It also stands in for the server's health check.</summary>
internal sealed class ClientApp : IAsyncDisposable, ILoggerProvider, ILogger
{
    private WebApplication? _app;

    public Uri Url { get; } = new($"http://127.0.0.1:{Loopback.FreePort()}");

    public string ServerUrl => $"http://localhost:{Url.Port}";

    public FakeTimeProvider Clock { get; } = new(DateTimeOffset.FromUnixTimeSeconds(DateTimeOffset.UtcNow.ToUnixTimeSeconds()));

    public ConcurrentQueue<string> Warnings { get; } = [];

    public Func<string, TwoFactorUser?> Users { get; set; } = id => new TwoFactorUser(id);

    public Dictionary<string, string?> Settings { get; } = [];

    public Action<CookieAuthenticationOptions> Cookie { get; set; } = _ => { };

    public Action<IServiceCollection> Services { get; set; } = _ => { };

    public string PathBase { get; set; } = "";

    public async Task<Visitor> StartAsync()
    {
        var builder = WebApplication.CreateSlimBuilder();
        builder.WebHost.UseUrls(Url.ToString());
        builder.Logging.ClearProviders().AddProvider(this);
        builder.Configuration
            .AddInMemoryCollection([new("TwoFactor:Url", $"{ServerUrl}/"), new("TwoFactor:ClientId", "shop"), new("TwoFactor:Key", PlainBrowser.Key)])
            .AddInMemoryCollection(Settings);
        builder.Services.AddSingleton<TimeProvider>(Clock);
        builder.Services.AddTwoFactorBlazor(options => options.FindUser = (_, principal) => Task.FromResult(Users(principal.Identity!.Name!)));
        builder.Services.AddAuthentication().AddCookie(Cookie);
        builder.Services.AddSingleton<IDataProtectionProvider>(new EphemeralDataProtectionProvider());
        builder.Services.AddSignalR();
        Services(builder.Services);

        _app = builder.Build();
        _app.UsePathBase(PathBase).UseRouting().UseAuthentication().UseAuthorization().UseWebSockets();
        MapRoutes(_app);
        await _app.StartAsync();
        return new Visitor(this);
    }

    public ILogger CreateLogger(string categoryName) => this;

    public bool IsEnabled(LogLevel logLevel) => logLevel >= LogLevel.Warning;

    public IDisposable? BeginScope<TState>(TState state)
        where TState : notnull => null;

    public void Log<TState>(LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?, string> formatter) =>
        Warnings.Enqueue(formatter(state, exception));

    public void Dispose() => Warnings.Clear();

    public ValueTask DisposeAsync() => _app?.DisposeAsync() ?? ValueTask.CompletedTask;

    private static ClaimsPrincipal PrincipalOf(string user) => new(new ClaimsIdentity([new Claim(ClaimTypes.Name, user)], "Password"));

    private static void MapRoutes(WebApplication app)
    {
        app.MapGet("/health/ready", () => "ready");
        app.MapPost("/Account/Login", (HttpContext http, string user) => http.SignInAsync(PrincipalOf(user)));
        app.MapPost("/magic-link", (HttpContext http, string user) => http.SignInAsync(PrincipalOf(user)));
        app.MapPost("/renew", async (HttpContext http, string user) => await http.SignInAsync(PrincipalOf(user), (await http.AuthenticateAsync()).Properties));
        app.MapPost("/impersonate", (HttpContext http, string user) => http.ImpersonateAsync(PrincipalOf(user)));
        app.MapPost("/begin", (HttpContext http, string user) => http.BeginSecondStep(new TwoFactorUser(user), "/spa"));
        app.MapPost("/settings", (HttpContext http, string user) => http.BeginSecondStep(new TwoFactorUser(user), "/spa", TwoFactorPurpose.Security));
        app.MapPost("/finish", (HttpContext http) => http.FinishSecondStep() is { Purpose: TwoFactorPurpose.SignIn } verdict ? verdict.UserId : "nobody");
        app.MapHub<Greeter>("/hub");
        app.Map("/who", (ClaimsPrincipal user) => user.Identity?.Name ?? "nobody");
        app.Map("/payout", [RequireSecondFactor(minutes: 5)] () => "payout");
        app.MapGet("/socket", async http => await (await http.WebSockets.AcceptWebSocketAsync()).ReceiveAsync(new byte[1], CancellationToken.None));
    }

    private sealed class Greeter : Hub
    {
        public override Task OnConnectedAsync() => Clients.Caller.SendAsync("hello");
    }
}
