using System.Net;
using System.Text;
using Example;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging;

namespace TwoFactorBlazor.E2E.Gate;

/// <summary>A small ASP.NET Core product. It knows its user only from the example in docs/.</summary>
internal static class Shop
{
    public const string SigningKey = "a key that only these tests use, of any length";

    /// <summary>Its settings, below <c>Apps:0</c>. They fit shop.mjs too.</summary>
    public static readonly string[] Rules =
    [
        "Name=Shop", "Roles=Everyone", "PassPreflights=true", $"SigningKey={SigningKey}",
        "Paths:0:Path=/", "Paths:0:Access=Public",
        "Paths:1:Path=/hooks/*", "Paths:1:Access=Public",
        "Paths:2:Path=/docs/*", "Paths:2:Access=Public",
        "Paths:3:Path=/docs/staff/*", "Paths:3:Access=SignedIn", "Paths:3:Roles=Admins",
        "Paths:4:Path=/docs/report", "Paths:4:Access=SignedIn",
        "Paths:5:Path=/orders/*", "Paths:5:Access=SecondFactor",
        "Paths:6:Path=/billing/*", "Paths:6:Access=RecentProof",
    ];

    public static async Task<WebApplication> StartAsync(int port, string issuer, string audience)
    {
        var builder = WebApplication.CreateSlimBuilder();
        builder.Logging.ClearProviders();
        builder.WebHost.ConfigureKestrel(kestrel =>
        {
            kestrel.Listen(IPAddress.Loopback, port);
            kestrel.Limits.MaxRequestBodySize = null;
            kestrel.RequestHeaderEncodingSelector = _ => Encoding.Latin1;
        });

        var app = builder.Build();
        app.UseWebSockets();
        app.UseAssertion(SigningKey, issuer, audience);
        MapPages(app);
        MapStreams(app);
        MapFiles(app);
        await app.StartAsync();
        return app;
    }

    private static void MapPages(WebApplication app)
    {
        app.MapGet("/", http => PageAsync(http, "Front page"));
        app.MapGet("/me", http => PageAsync(http, "Me"));
        app.MapGet("/orders", http => PageAsync(http, "Orders"));
        app.MapGet("/billing/bank", http => PageAsync(http, "Bank account"));
        app.MapGet("/docs/{**rest}", http => http.Response.WriteAsync("Open"));
        app.MapPost("/hooks/paid", http => http.Response.WriteAsync("Thanks"));
        app.MapMethods("/members", ["OPTIONS"], http => http.Response.WriteAsync("Go ahead"));
        foreach (var route in new[] { "/members/{**rest}", "/docs/staff/{**rest}", "/docs/report" })
        {
            app.MapGet(route, http => PageAsync(http, "Secret"));
        }
    }

    private static void MapStreams(WebApplication app)
    {
        app.MapPost("/hooks/upload", async http =>
        {
            var digest = await System.Security.Cryptography.SHA256.HashDataAsync(http.Request.Body);
            await http.Response.WriteAsync(Convert.ToHexString(digest));
        });
        app.MapGet("/members/events", async http =>
        {
            http.Response.ContentType = "text/event-stream";
            await http.Response.Body.FlushAsync();
            await Task.Delay(Timeout.Infinite, http.RequestAborted);
        });
        app.Map("/members/socket", async http =>
        {
            using var socket = await http.WebSockets.AcceptWebSocketAsync();
            await socket.SendAsync("first"u8.ToArray(), System.Net.WebSockets.WebSocketMessageType.Text, true, default);
            await socket.ReceiveAsync(new byte[16], http.RequestAborted);
        });
    }

    private static void MapFiles(WebApplication app)
    {
        foreach (var folder in new[] { "/docs", "/members" })
        {
            app.MapGet($"{folder}/shared.pdf", http =>
            {
                http.Response.Headers.CacheControl = "public, max-age=3600";
                http.Response.Headers["CDN-Cache-Control"] = "max-age=3600";
                http.Response.Headers["X-Accel-Expires"] = "3600";
                return http.Response.WriteAsync("File");
            });
        }

        app.MapGet("/members/old.html", http =>
        {
            http.Response.Headers.LastModified = "Mon, 01 Jan 2001 00:00:00 GMT";
            return PageAsync(http, "Old page");
        });
        app.MapGet("/docs/upgrade", http => http.Response.WriteAsync($"Upgrade: {http.Request.Headers.Upgrade}"));
        app.MapMethods("/members/echo", ["OPTIONS"], async http =>
        {
            using var body = new StreamReader(http.Request.Body);
            await http.Response.WriteAsync(await body.ReadToEndAsync());
        });
    }

    private static Task PageAsync(HttpContext http, string heading)
    {
        http.Response.ContentType = "text/html; charset=utf-8";
        return http.Response.WriteAsync($"""
            <h1>{heading}</h1>
            <p>Hello, {WebUtility.HtmlEncode(http.User.Identity?.Name ?? "stranger")}</p>
            <p>Proved with {http.User.FindFirst("proof")?.Value}</p>
            <a href="/">Front page</a> <a href="/members">Members</a> <a href="/orders">Orders</a>
            <a href="/billing/bank">Billing</a> <a href="/docs/staff">Staff</a>
            <a href="/.twofactor/security?returnUrl=/members">Security</a> <a href="/.twofactor/sign-out">Sign out</a>
            """);
    }
}
