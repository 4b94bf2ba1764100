using MailKit;
using MailKit.Net.Smtp;
using MailKit.Security;
using TwoFactorBlazor.Features.Factors;
using TwoFactorBlazor.Infrastructure;
using MailTransport = TwoFactorBlazor.Infrastructure.Mail.MailTransport;

namespace TwoFactorBlazor.Features.Operations;

/// <summary>The <see cref="Doctor"/>'s look at the public URL and the SMTP server.</summary>
internal sealed class NetworkDoctor(Settings settings, WebAuthn webAuthn, MailTransport transport)
{
    private static readonly TimeSpan _patience = TimeSpan.FromSeconds(10);

    public async Task<Diagnosis> ReachPublicUrlAsync()
    {
        if (settings.PublicUrl is not { } url)
        {
            return OfUrl(
                Health.Warning,
                "It is not set, so mailed links lead to the address that the server listens on. Set TwoFactor:PublicUrl, such as https://login.example.com.");
        }

        try
        {
            using var client = new HttpClient(new HttpClientHandler { AllowAutoRedirect = false });
            client.Timeout = _patience;
            var answer = await client.GetStringAsync(new Uri(url, "/health/ready"));
            return answer == "ready"
                ? OfUrl(Health.Ok, $"{url} answers.")
                : OfUrl(Health.Problem, $"Something else answers at {url}. Point the proxy at this server.");
        }
        catch (Exception error) when (error is HttpRequestException or TaskCanceledException)
        {
            var cause = error.GetBaseException().Message.TrimEnd('.');
            return OfUrl(
                Health.Warning,
                $"{url} does not answer: {cause}. If the server runs, check the name, the certificate and the proxy.");
        }
    }

    public IEnumerable<Diagnosis> PublicUrlWarnings()
    {
        if (settings.PublicUrl is not { } url)
        {
            yield break;
        }

        var isHttps = url.Scheme == Uri.UriSchemeHttps;
        if (!isHttps && !url.IsLoopback)
        {
            yield return OfUrl(
                Health.Warning,
                "It is not HTTPS, so passwords can be read on the way. Put a proxy with a certificate in front, and use an https address.");
        }

        if (webAuthn.Objection is not null)
        {
            yield return OfUrl(Health.Warning, "Passkeys will not work at it. They need HTTPS and a domain name.");
        }

        if (isHttps && settings.TrustedProxies.Count == 0)
        {
            yield return OfUrl(
                Health.Warning,
                "If a proxy is in front, set TwoFactor:TrustedProxies to its address, or all users will share that address in limits.");
        }
    }

    public async Task<Diagnosis> ReachSmtpAsync(string? testMailTo)
    {
        if (settings.Smtp is not { } smtp)
        {
            var health = testMailTo is null ? Health.Warning : Health.Problem;
            return OfSmtp(health, "No server is set, so no mail reaches anybody. Set TwoFactor:Smtp:Host.");
        }

        try
        {
            await transport.TestAsync(smtp, testMailTo);
        }
        catch (Exception error)
        {
            var cause = error.Message.Split('\n')[0].TrimEnd('.');
            return OfSmtp(Health.Problem, $"{smtp.Host}, port {smtp.Port}: {cause}. Check {SettingsBehind(error)}.");
        }

        return testMailTo is null
            ? OfSmtp(Health.Ok, $"{smtp.Host} lets us in. Add --mail ADDRESS to send a test mail.")
            : OfSmtp(Health.Ok, $"{smtp.Host} took a test mail for {testMailTo}.");
    }

    private static Diagnosis OfUrl(Health health, string text) => new("Public URL", health, text);

    private static Diagnosis OfSmtp(Health health, string text) => new("SMTP", health, text);

    private static string SettingsBehind(Exception error) => error switch
    {
        AuthenticationException or ServiceNotAuthenticatedException => "TwoFactor:Smtp:Username and Password",
        SslHandshakeException or NotSupportedException =>
            "TwoFactor:Smtp:Security and Port, and the server's certificate",
        SmtpCommandException => "TwoFactor:Smtp:From, and that the server relays for us",
        _ => "TwoFactor:Smtp:Host and Port, and the firewall",
    };
}
