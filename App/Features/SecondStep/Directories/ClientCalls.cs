using System.Net;
using System.Text.Json.Nodes;
using TwoFactorBlazor.Features.SecondStep.Messages;
using TwoFactorBlazor.Infrastructure;
using TwoFactorBlazor.Infrastructure.Keys;

namespace TwoFactorBlazor.Features.SecondStep.Directories;

/// <summary>Asks a client's adapter for one page of its directory, and names what stands in the way.</summary>
internal sealed class ClientCalls(IHttpClientFactory http, TokenWriter writer, TokenReader reader)
{
    public const string RequestHeader = "TwoFactor-Request";
    public const string RefusalHeader = "TwoFactor-Refusal";

    /// <summary>The claims of its answer. We cannot know which key a client has while that is changed, so each is tried.</summary>
    /// <param name="limit">0 only tests the connection.</param>
    /// <exception cref="ClientCallException">With the cause.</exception>
    public async Task<TokenClaims> AskAsync(Client client, string? after, int limit, TimeSpan patience)
    {
        foreach (var key in client.Keys)
        {
            var adapter = new Counterpart(client, key, Tokens.New());
            var question = after is null ? new JsonObject { ["limit"] = limit } : new JsonObject { ["limit"] = limit, ["after"] = after };
            using var response = await SendAsync(client, writer.Sign("users-request+jwt", adapter, question), patience);
            if (RefusalIn(response) != TokenReader.KeyTopic)
            {
                return await ReadAsync(adapter, response);
            }
        }

        throw new ClientCallException("It has another key than we have for it. Give both sides the same Key.");
    }

    private static string? RefusalIn(HttpResponseMessage response) =>
        response.Headers.TryGetValues(RefusalHeader, out var topics) ? topics.First() : null;

    private static ClientCallException NoAdapterAt(Client client, HttpResponseMessage response)
    {
        var answered = $"{client.DirectoryUrl} answers {(int)response.StatusCode}";
        return response.StatusCode >= HttpStatusCode.InternalServerError
            ? new ClientCallException($"{answered}. The app is down, or its log says why.", isDown: true)
            : new ClientCallException(
                $"{answered}, and not from the adapter. Check the client's Url, that its adapter is in place and as new as this server, "
                + "and that no proxy, firewall or login stands before /_twofactor/.");
    }

    private async Task<HttpResponseMessage> SendAsync(Client client, string token, TimeSpan patience)
    {
        using var request = new HttpRequestMessage(HttpMethod.Get, client.DirectoryUrl)
        {
            Headers = { { RequestHeader, token }, { "User-Agent", "TwoFactorBlazor" } },
        };
        using var caller = http.CreateClient(nameof(ClientCalls));
        caller.Timeout = patience;
        caller.MaxResponseContentBufferSize = TokenReader.LongestToken;
        try
        {
            return await caller.SendAsync(request);
        }
        catch (Exception error) when (error is HttpRequestException or TaskCanceledException)
        {
            var cause = error is HttpRequestException ? error.GetBaseException().Message.TrimEnd('.') : $"nothing within {patience.TotalSeconds} seconds";
            throw new ClientCallException($"{client.DirectoryUrl} does not answer this server: {cause}. Check that the app runs and can be reached from here.", isDown: true);
        }
    }

    private async Task<TokenClaims> ReadAsync(Counterpart asked, HttpResponseMessage response)
    {
        var body = await response.Content.ReadAsStringAsync();
        if (RefusalIn(response) is not null)
        {
            throw new ClientCallException($"It refuses us: {TokenClaims.Quote(body)} Check its settings for our URL and its Id.");
        }

        if (!response.IsSuccessStatusCode || reader.ClientOf(body) is null)
        {
            throw NoAdapterAt(asked.Client, response);
        }

        try
        {
            var (from, claims) = await reader.ReadAsync(body, "users+jwt");
            var isOurs = from.Client.Id == asked.Client.Id && from.Nonce == asked.Nonce;
            return isOurs ? claims : throw new ClientCallException("Its answer is for another request. No cache may keep /_twofactor/users.");
        }
        catch (BadTokenException fault)
        {
            throw new ClientCallException($"Its answer is faulty. {fault.Message}");
        }
    }
}
