using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;
using TwoFactorBlazor.Infrastructure.Keys;

namespace TwoFactorBlazor.E2E.Benchmarks;

/// <summary>The gate's check for signed-in users, against the cheapest route that the server has.</summary>
internal static class GateChecks
{
    private const int Connections = 16;

    public static async Task RunAsync()
    {
        await using var crowd = await Crowd.MakeAsync(2000);
        await using var server = new Daemon();
        var checks = (await AppCookiesAsync(crowd)).ConvertAll(cookie =>
            "GET /gate/check HTTP/1.1\r\nHost: x\r\nX-Forwarded-Host: wiki.example.com\r\nX-Forwarded-Uri: /page\r\n"
            + $"X-Forwarded-For: 203.0.113.7\r\nCookie: __Host-twofactor-app={cookie}\r\n\r\n");
        await crowd.ServeAsync(server, Settings(server));
        var probes = checks.ConvertAll(_ => "GET /health/live HTTP/1.1\r\nHost: x\r\n\r\n");
        var rates = await Load.CompareAsync(new(server, checks, "\r\n\r\n"), new(server, probes, "0\r\n\r\n"));
        Report.AtLeast("Gate checks a second, against `/health/live`", rates.Ours, rates.Against, "/s", 0.5);
    }

    public static string[] Settings(Daemon server) =>
    [
        $"--TwoFactor:PublicUrl={server.Url}",
        "--TwoFactor:TrustedProxies=127.0.0.1",
        "--TwoFactor:Apps:0:Name=Wiki",
        "--TwoFactor:Apps:0:Url=https://wiki.example.com",
        "--TwoFactor:Apps:0:Roles=Everyone",
    ];

    public static async Task<List<string>> AppCookiesAsync(Crowd crowd)
    {
        List<string> cookies = [.. Enumerable.Range(0, Connections).Select(_ => Tokens.New())];
        foreach (var cookie in cookies)
        {
            var (caller, _) = await crowd.SignInAsync(crowd.NextUser());
            await crowd.Get<Database>().WriteAsync(async db => db.Add(new AppSession
            {
                TokenHash = Tokens.Hash(cookie),
                App = "wiki.example.com",
                Given = new Given { Factor = FactorKind.Authenticator },
                CreatedAt = DateTimeOffset.UtcNow,
                SessionId = (await db.Sessions.SingleAsync(s => s.TokenHash == caller.SessionHash)).Id,
            }));
        }

        return cookies;
    }
}
