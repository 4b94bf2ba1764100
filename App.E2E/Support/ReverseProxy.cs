using System.Security.Cryptography.X509Certificates;

namespace TwoFactorBlazor.E2E.Support;

/// <summary>
/// Real nginx or Caddy on loopback, with an example from docs/. Only ports and the certificate are changed.
/// </summary>
internal sealed class ReverseProxy : Daemon
{
    public string? Thumbprint { get; private set; }

    public static string Example(string name) =>
        File.ReadAllText(Path.Combine(Tools.Checkout, "docs", "examples", name));

    /// <summary>Starts whichever proxy the example is for.</summary>
    public Task StartAsync(string name, string example, string host) =>
        name.EndsWith("Caddyfile", StringComparison.Ordinal) ? StartCaddyAsync(example, host) : StartNginxAsync(example, host);

    public async Task StartNginxAsync(string example, string host)
    {
        var site = example.Replace("listen 443", $"listen 127.0.0.1:{Port}", StringComparison.Ordinal)
            .Replace($"X-Forwarded-Host {host}", $"X-Forwarded-Host {host}:{Port}", StringComparison.Ordinal)
            .Replace($"/etc/ssl/{host}", await CertifyAsync(host), StringComparison.Ordinal);
        await StartNginxAsync(site);
    }

    /// <summary>A shared cache that keeps for ten minutes whatever does not say otherwise, as a CDN does.</summary>
    public Task StartCacheAsync(string origin) => StartNginxAsync($$"""
        proxy_cache_path cache keys_zone=all:1m;
        server {
            listen 127.0.0.1:{{Port}};
            location / {
                proxy_cache all; proxy_cache_valid 200 10m; proxy_ignore_headers Vary; add_header X-Cache $upstream_cache_status;
                proxy_set_header Host {{new Uri(origin).Authority}}; proxy_ssl_server_name on; proxy_ssl_name {{new Uri(origin).Host}};
                proxy_pass {{new Uri(origin).Scheme}}://127.0.0.1:{{new Uri(origin).Port}};
            }
        }
        """);

    private async Task StartNginxAsync(string site)
    {
        await File.WriteAllTextAsync(Path.Combine(Folder, "nginx.conf"), $$"""
            {{(Environment.IsPrivilegedProcess ? "user root;" : "")}} daemon off; master_process off; pid nginx.pid; error_log stderr notice; events {}
            http {
                access_log off; client_body_temp_path body; proxy_temp_path proxy; fastcgi_temp_path body; uwsgi_temp_path body; scgi_temp_path body;
                {{site}}
            }
            """);
        await LaunchAsync(
            Tools.Find("nginx") ?? "/usr/sbin/nginx",
            ["-p", Folder, "-c", "nginx.conf", "-e", "stderr"],
            "getrlimit");
    }

    public async Task StartCaddyAsync(string example, string host)
    {
        var certificate = await CertifyAsync(host);
        var site = example.Replace(
            $"X-Forwarded-Host {host}",
            $"X-Forwarded-Host {host}:{Port}",
            StringComparison.Ordinal)
            .Replace(
                $"\n{host} {{",
                $"\n{host}:{Port} {{\nbind 127.0.0.1\ntls {certificate}.crt {certificate}.key",
                StringComparison.Ordinal);
        const string Options = "\n{\nadmin off\nauto_https off\n";
        var hasOptions = site.Contains("\n{\n", StringComparison.Ordinal);
        var whole = hasOptions ? site.Replace("\n{\n", Options, StringComparison.Ordinal) : $"{Options}}}\n{site}";
        await File.WriteAllTextAsync(Path.Combine(Folder, "Caddyfile"), whole);
        Variables["XDG_CONFIG_HOME"] = Variables["XDG_DATA_HOME"] = Folder;
        await LaunchAsync("caddy", ["run"], "serving initial configuration");
    }

    private async Task<string> CertifyAsync(string host)
    {
        using var certificate = Certificates.For(host);
        using var key = certificate.GetECDsaPrivateKey()!;
        Thumbprint = certificate.Thumbprint;
        var path = Path.Combine(Folder, host);
        await File.WriteAllTextAsync($"{path}.crt", certificate.ExportCertificatePem());
        await File.WriteAllTextAsync($"{path}.key", key.ExportPkcs8PrivateKeyPem());
        return path;
    }
}
