using System.Net;

namespace TwoFactorBlazor.AspNetCore.Protocol;

/// <summary>Asks the server for one page of the roster, and checks that the answer is to this very request.</summary>
internal sealed class RosterDownloader(TokenSigner signer, ServerClock clock) : IRosterSource, IDisposable
{
    private const int LongestCause = 300;

    private readonly HttpClient _http = new(new SocketsHttpHandler
    {
        AllowAutoRedirect = false,
        AutomaticDecompression = DecompressionMethods.All,
        PooledConnectionLifetime = TimeSpan.FromMinutes(1),
        UseCookies = false,
        UseProxy = !new Uri(signer.Other).IsLoopback,
    })
    {
        Timeout = RosterKeeper.SlowestAnswer,
        MaxResponseContentBufferSize = TokenSigner.LongestToken,
    };

    public async Task<RosterPage> FetchAsync(string? cursor)
    {
        var asked = new RosterRequest(cursor) { Nonce = RandomTokens.New() };
        using var request = new HttpRequestMessage(HttpMethod.Get, $"{signer.Other}/second-step/roster");
        request.Headers.Add("TwoFactor-Request", signer.Sign("roster-request+jwt", asked, clock.Now));
        request.Headers.Add("User-Agent", "TwoFactorBlazor.AspNetCore");

        using var answer = await _http.SendAsync(request);
        var body = await answer.Content.ReadAsStringAsync();
        if (answer.Headers.TryGetValues("TwoFactor-Refusal", out var refusal))
        {
            throw new RosterException(OneLine($"The server refused ({refusal.First()}): {body}"));
        }

        answer.EnsureSuccessStatusCode();
        var page = await signer.ReadAsync<RosterPage>("roster+jwt", body.Trim());
        return page.Nonce == asked.Nonce ? page : throw new BadTokenException("nonce", "The answer is to another request.");
    }

    public void Dispose() => _http.Dispose();

    private static string OneLine(string text) => string.Concat(text.Take(LongestCause).Select(c => char.IsControl(c) ? ' ' : c));
}
