using TwoFactorBlazor.Features.Factors;
using TwoFactorBlazor.Infrastructure;

namespace TwoFactorBlazor.Features.Operations;

/// <summary>The <see cref="Doctor"/>'s look at the public URL.</summary>
internal sealed class NetworkDoctor(Settings settings, WebAuthn webAuthn)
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

    private static Diagnosis OfUrl(Health health, string text) => new("Public URL", health, text);
}
