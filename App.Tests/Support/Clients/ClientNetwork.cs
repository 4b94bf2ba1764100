namespace TwoFactorBlazor.Tests.Support.Clients;

/// <summary>Takes the place of the network between the server and its clients, so that no call leaves the test.</summary>
internal sealed class ClientNetwork
{
    /// <summary>By host. Any other refuses the connection.</summary>
    public Dictionary<string, Func<HttpRequestMessage, Task<HttpResponseMessage>>> Hosts { get; } = [];

    public HttpMessageHandler NewHandler() => new Handler(this);

    private sealed class Handler(ClientNetwork network) : HttpMessageHandler
    {
        protected override Task<HttpResponseMessage> SendAsync(HttpRequestMessage request, CancellationToken cancellationToken) =>
            network.Hosts.TryGetValue(request.RequestUri!.Host, out var answer) ? answer(request) : throw new HttpRequestException("Connection refused");
    }
}
