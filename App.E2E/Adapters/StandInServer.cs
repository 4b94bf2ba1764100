using System.Collections.Concurrent;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging;

namespace TwoFactorBlazor.E2E.Adapters;

/// <summary>The server's side of the protocol for the client <c>shop</c>, written from its description and with no code of the server's.</summary>
internal sealed class StandInServer : IAsyncDisposable
{
    public const string RosterPath = "/second-step/roster";

    private const int Leeway = 60;

    private readonly TimeProvider _clock;
    private readonly WebApplication _host;
    private TaskCompletionSource? _cutLink;

    public StandInServer(TimeProvider clock)
    {
        _clock = clock;
        var builder = WebApplication.CreateSlimBuilder();
        builder.WebHost.UseUrls(Url);
        builder.Logging.ClearProviders();
        _host = builder.Build();
        _host.Run(ServeAsync);
    }

    public string Url { get; } = $"http://127.0.0.1:{Loopback.FreePort()}";

    public double Now => _clock.GetUtcNow().ToUnixTimeMilliseconds() / 1000.0;

    public StandInRoster Roster { get; set; } = new();

    /// <summary>The <c>cursor</c> of each request that has arrived, answered or not.</summary>
    public ConcurrentQueue<string?> Requests { get; } = new();

    /// <summary>What the adapter has done against the protocol.</summary>
    public ConcurrentQueue<string> Faults { get; } = new();

    /// <summary>Answers in the server's place, as a proxy does. With null the server answers.</summary>
    public Func<HttpContext, IResult?>? InFront { get; set; }

    /// <summary>Changes each roster before it is signed, as <see cref="PlainBrowser.Sign"/> takes it.</summary>
    public Action<JsonObject>? Change { get; set; }

    public static IResult Refuse(HttpContext http, string refusal, string sentence)
    {
        http.Response.Headers["TwoFactor-Refusal"] = refusal;
        return Results.Text(sentence, statusCode: StatusCodes.Status403Forbidden);
    }

    public Task StartAsync() => _host.StartAsync();

    public void GoDown() => InFront = _ => Results.StatusCode(StatusCodes.Status502BadGateway);

    /// <summary>Connections are taken, and nothing comes back until <see cref="Recover"/>.</summary>
    public void CutLink() => _cutLink = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public void Recover()
    {
        InFront = null;
        Change = null;
        Interlocked.Exchange(ref _cutLink, null)?.SetResult();
    }

    /// <summary>A token of the server's with these claims, in the form that <see cref="PlainBrowser.Sign"/> takes.</summary>
    public JsonObject Message(string type, string? nonce, JsonObject claims)
    {
        claims["typ"] = type;
        claims["key"] = PlainBrowser.Key;
        claims["iss"] = Url;
        claims["aud"] = "shop";
        claims["nonce"] = nonce;
        claims["iat"] = Now;
        claims["exp"] = Now + 120;
        return claims;
    }

    public ValueTask DisposeAsync()
    {
        Recover();
        return _host.DisposeAsync();
    }

    private async Task ServeAsync(HttpContext http)
    {
        var token = http.Request.Headers["TwoFactor-Request"].ToString();
        if (http.Request.Path != RosterPath || !HttpMethods.IsGet(http.Request.Method) || token.Length == 0)
        {
            Faults.Enqueue($"It sent {http.Request.Method} {http.Request.Path}, which is no roster request.");
            http.Response.StatusCode = StatusCodes.Status404NotFound;
            return;
        }

        var request = PlainBrowser.ClaimsOf(token);
        Requests.Enqueue((string?)request["cursor"]);
        if (FaultOf(request, http.Request.Headers.UserAgent.ToString()) is { } fault)
        {
            Faults.Enqueue($"A roster request has {fault}: {request}");
        }

        await (_cutLink?.Task ?? Task.CompletedTask);
        var answer = InFront?.Invoke(http) ?? Answer(http, token, request);
        await answer.ExecuteAsync(http);
    }

    private IResult Answer(HttpContext http, string token, JsonObject request)
    {
        if (!PlainBrowser.IsSignedAs("roster-request+jwt", token))
        {
            return Refuse(http, "key", "The signature does not fit the client's key.");
        }

        var isInTime = (double)request["iat"]! <= Now + Leeway && (double)request["exp"]! >= Now - Leeway;
        var claims = isInTime ? Roster.After((string?)request["cursor"]) : new JsonObject { ["refusal"] = "clock" };
        var answer = Message("roster+jwt", (string?)request["nonce"], claims);
        Change?.Invoke(answer);
        return Results.Text(PlainBrowser.Sign(answer), "application/jwt");
    }

    private string? FaultOf(JsonObject request, string userAgent)
    {
        var audience = request["aud"] is JsonArray { Count: 1 } one ? one[0] : request["aud"];
        (bool IsRight, string Fault)[] checks =
        [
            ((string?)request["iss"] == "shop", "another iss"),
            ((string?)audience == Url, "another aud"),
            ((string?)request["nonce"] is { Length: >= 16 }, "no nonce of 16 characters"),
            ((double?)request["exp"] - (double?)request["iat"] is > 0 and < 120.01, "no iat and exp that are at most two minutes apart"),
            (userAgent is not ("" or "node") && !userAgent.StartsWith("Python-urllib", StringComparison.Ordinal), "no User-Agent of its own"),
        ];
        return checks.FirstOrDefault(check => !check.IsRight).Fault;
    }
}
