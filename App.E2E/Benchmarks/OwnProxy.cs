using System.Text.RegularExpressions;

namespace TwoFactorBlazor.E2E.Benchmarks;

/// <summary>One app behind our own proxy, and behind nginx with the example file, both on plain HTTP.</summary>
internal static class OwnProxy
{
    public static async Task RunAsync()
    {
        await using var crowd = await Crowd.MakeAsync(2000);
        await using var server = new Daemon();
        await using var app = new Daemon();
        await using var nginx = new Daemon();
        await StartNginxAsync(app, $"server {{ listen 127.0.0.1:{app.Port}; return 200 'The end.'; }}");
        await StartNginxAsync(nginx, PlainExample(nginx, server, app));

        var cookies = await GateChecks.AppCookiesAsync(crowd);
        var requests = cookies.ConvertAll(cookie =>
            $"GET /page HTTP/1.1\r\nHost: wiki.example.com\r\nCookie: __Host-twofactor-app={cookie}\r\n\r\n");
        await crowd.ServeAsync(server, [.. GateChecks.Settings(server), $"--TwoFactor:Apps:0:Upstream={app.Url}"]);
        var rates = await Load.CompareAsync(new(server, requests, "The end."), new(nginx, requests, "The end."));
        Report.AtLeast("Requests a second through our proxy, against nginx with our gate", rates.Ours, rates.Against, "/s", 1);
    }

    /// <summary>Without TLS, and with kept-alive connections to us and the app, as a tuned nginx would have.</summary>
    private static string PlainExample(Daemon nginx, Daemon server, Daemon app)
    {
        var example = File.ReadAllText(Path.Combine(Tools.Checkout, "docs", "examples", "nginx.conf"));
        var site = Regex.Replace(example, "ssl_certificate.*", "")
            .Replace("443 ssl", $"127.0.0.1:{nginx.Port}", StringComparison.Ordinal)
            .Replace("http://127.0.0.1:3000", "http://app", StringComparison.Ordinal)
            .Replace(
                "http://127.0.0.1:5000;",
                "http://gate; proxy_http_version 1.1; proxy_set_header Connection '';",
                StringComparison.Ordinal);
        return $$"""
            upstream app { server 127.0.0.1:{{app.Port}}; keepalive 32; }
            upstream gate { server 127.0.0.1:{{server.Port}}; keepalive 32; }
            {{site}}
            """;
    }

    private static async Task StartNginxAsync(Daemon nginx, string site)
    {
        await File.WriteAllTextAsync(Path.Combine(nginx.Folder, "nginx.conf"), $$"""
            daemon off; master_process off; pid nginx.pid; error_log stderr notice; events {}
            http {
                access_log off; keepalive_requests 10000000; client_body_temp_path body; proxy_temp_path body;
                fastcgi_temp_path body; uwsgi_temp_path body; scgi_temp_path body;
                {{site}}
            }
            """);
        string[] arguments = ["-p", nginx.Folder, "-c", "nginx.conf", "-e", "stderr"];
        await nginx.LaunchAsync(Tools.Find("nginx") ?? "/usr/sbin/nginx", arguments, "getrlimit");
    }
}
