using System.Net;
using System.Text;

namespace TwoFactorBlazor.Infrastructure.Webhooks;

/// <param name="Cause">A sentence for the admins.</param>
/// <param name="NotBefore">When the endpoint wants to hear from us again, if it has said.</param>
internal sealed record NotTaken(string Cause, DateTimeOffset? NotBefore = null);

/// <summary>Posts one event to one endpoint, and reads the answer.</summary>
internal sealed class WebhookClient(TimeProvider clock) : IDisposable
{
    public static readonly TimeSpan Patience = TimeSpan.FromSeconds(15);

    // A mistake in a Retry-After must not silence an endpoint for good.
    private static readonly TimeSpan _longestAskedWait = TimeSpan.FromDays(1);

    private readonly HttpClient _client = new(new SocketsHttpHandler
    {
        AllowAutoRedirect = false,
        UseCookies = false,
        PooledConnectionLifetime = TimeSpan.FromMinutes(2),
    });

    /// <summary>Null if it was taken.</summary>
    public async Task<NotTaken?> PostAsync(WebhookEndpoint endpoint, string id, string body, CancellationToken ct)
    {
        using var request = RequestFor(endpoint, id, body);
        using var timeout = new CancellationTokenSource(Patience, clock);
        using var either = CancellationTokenSource.CreateLinkedTokenSource(timeout.Token, ct);
        try
        {
            using var response = await _client.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, either.Token);
            return response.IsSuccessStatusCode ? null : Read(response);
        }
        catch (HttpRequestException error)
        {
            return new NotTaken($"{error.GetBaseException().Message.TrimEnd('.')}.");
        }
        catch (OperationCanceledException) when (!ct.IsCancellationRequested)
        {
            return new NotTaken($"It did not answer within {Patience.TotalSeconds} seconds.");
        }
    }

    public void Dispose() => _client.Dispose();

    private HttpRequestMessage RequestFor(WebhookEndpoint endpoint, string id, string body)
    {
        var timestamp = clock.GetUtcNow().ToUnixTimeSeconds();
        var request = new HttpRequestMessage(HttpMethod.Post, endpoint.Url)
        {
            Content = new StringContent(body, Encoding.UTF8, "application/json"),
            Headers =
            {
                { "User-Agent", "TwoFactorBlazor" },
                { "webhook-id", id },
                { "webhook-timestamp", $"{timestamp}" },
                { "webhook-signature", endpoint.Sign(id, timestamp, body) },
            },
        };
        if (endpoint.Authorization is not null)
        {
            request.Headers.TryAddWithoutValidation("Authorization", endpoint.Authorization);
        }

        return request;
    }

    private NotTaken Read(HttpResponseMessage response)
    {
        var status = (int)response.StatusCode;
        if (response.StatusCode == HttpStatusCode.Gone)
        {
            const string Cause = "It answered 410, so it gets nothing more until the server restarts. Mend it, or take it out of the settings.";
            return new NotTaken(Cause, NotBefore: DateTimeOffset.MaxValue);
        }

        if (status is >= 300 and < 400)
        {
            return new NotTaken($"It answered {status}, and we follow no redirect.");
        }

        var now = clock.GetUtcNow();
        var retryAfter = response.Headers.RetryAfter;
        if ((retryAfter?.Delta ?? retryAfter?.Date - now) is not { } wait)
        {
            return new NotTaken($"It answered {status}.");
        }

        var until = now + (wait < _longestAskedWait ? wait : _longestAskedWait);
        return new NotTaken($"It answered {status}, and asked us to wait until {until:u}.", until);
    }
}
