using System.Security.Authentication;
using TwoFactorBlazor.Infrastructure;
using TwoFactorBlazor.Infrastructure.Gate;

namespace TwoFactorBlazor.Features.Operations;

/// <summary>The <see cref="Doctor"/>'s look at each app that we are the proxy of. It connects as the proxy does.</summary>
internal sealed class UpstreamDoctor(Settings settings)
{
    private static readonly TimeSpan _patience = TimeSpan.FromSeconds(10);

    public Task<Diagnosis[]> ExamineAsync() =>
        Task.WhenAll(settings.Apps.Where(app => app.Upstream is not null).Select(ReachAsync));

    private static async Task<Diagnosis> ReachAsync(GuardedApp app)
    {
        using var client = new HttpClient(new UpstreamHandler(app)) { Timeout = _patience };
        using var request = new HttpRequestMessage(HttpMethod.Head, app.Upstream) { Headers = { Host = app.Key } };
        try
        {
            using var response = await client.SendAsync(request);
            return Found(Health.Ok, $"{app.Upstream} answers, with {(int)response.StatusCode} for its front page.");
        }
        catch (HttpRequestException error) when (error.InnerException is AuthenticationException tls)
        {
            return Found(
                Health.Problem,
                $"{app.Upstream} cannot be used over TLS. {tls.GetBaseException().Message} It needs a certificate for {app.Upstream!.Host} or {app.Url.Host}; "
                + "name a private authority's root in the app's UpstreamAuthority. If it speaks plain HTTP, write http://.");
        }
        catch (Exception error) when (error is HttpRequestException or TaskCanceledException)
        {
            var cause = error.GetBaseException().Message.TrimEnd('.');
            return Found(Health.Warning, $"{app.Upstream} does not answer: {cause}. If the app runs, check its Upstream.");
        }

        Diagnosis Found(Health health, string text) => new($"App {app.Name}", health, text);
    }
}
