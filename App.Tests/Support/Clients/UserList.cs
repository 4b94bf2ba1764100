using System.Net;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace TwoFactorBlazor.Tests.Support.Clients;

/// <summary>A client's directory, as its adapter serves it.</summary>
internal sealed class UserList
{
    private readonly ClientApp _client;

    public UserList(Site site, ClientApp client)
    {
        _client = client;
        site.Get<ClientNetwork>().Hosts[new Uri(client.Url).Host] = AnswerAsync;
    }

    /// <summary>Objects whose properties are claims. Null if it has no directory.</summary>
    public List<object>? Users { get; set; } = [];

    /// <summary>Few, so that every test has several pages.</summary>
    public int PageSize { get; set; } = 2;

    /// <summary>Claims that replace the answer's.</summary>
    public object? Changes { get; set; }

    /// <summary>It may answer in the adapter's place, and is told what the page comes after.</summary>
    public Func<string?, Task<HttpResponseMessage?>> Before { get; set; } = _ => Task.FromResult<HttpResponseMessage?>(null);

    public int Calls { get; private set; }

    private async Task<HttpResponseMessage> AnswerAsync(HttpRequestMessage request)
    {
        Calls++;
        Assert.Equal($"{_client.Url}/_twofactor/users", request.RequestUri!.AbsoluteUri);
        var token = request.Headers.GetValues("TwoFactor-Request").Single();
        if (!_client.HasSigned(token))
        {
            return new HttpResponseMessage(HttpStatusCode.Unauthorized) { Headers = { { "TwoFactor-Refusal", "key" } } };
        }

        var asked = _client.Accept(token, "users-request+jwt");
        return await Before((string?)asked["after"]) ?? Page(asked);
    }

    private HttpResponseMessage Page(JsonNode asked)
    {
        var all = Users?.Select(user => JsonSerializer.SerializeToNode(user)!).ToList();
        var start = (all?.FindIndex(user => (string?)user["sub"] == (string?)asked["after"]) ?? 0) + 1;
        var users = all?.Skip(start).Take(Math.Min(PageSize, (int)asked["limit"]!));
        var answer = _client.Envelope(new { nonce = asked["nonce"], users, origin = _client.Url, clock = _client.Now }, Changes);
        return new HttpResponseMessage { Content = new StringContent(_client.Sign(answer, ClientApp.HeaderOf("users+jwt"))) };
    }
}
