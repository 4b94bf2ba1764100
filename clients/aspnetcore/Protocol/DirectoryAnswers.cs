namespace TwoFactorBlazor.AspNetCore.Protocol;

/// <summary>Answers the server's request for a page of the app's users.</summary>
internal sealed class DirectoryAnswers(TokenSigner signer, ServerClock clock)
{
    private const int ShortestNonce = 16;

    /// <param name="token">The server's request.</param>
    /// <param name="origin">The one that a hand-off from this request would name.</param>
    /// <param name="list">Takes <c>after</c> and <c>limit</c>. Null if the app has no directory.</param>
    /// <exception cref="BadTokenException">The request is not the server's.</exception>
    public async Task<string> AnswerAsync(string token, string origin, Func<string?, int, Task<IEnumerable<TwoFactorUser>>>? list)
    {
        var request = await signer.ReadAsync<Request>("users-request+jwt", token);
        if (request.Nonce is not { Length: >= ShortestNonce and <= Message.LongestText })
        {
            throw new BadTokenException("nonce", "Its nonce is too short or too long.");
        }

        if (request.Limit is not (>= 0 and var limit))
        {
            throw new BadTokenException("limit", "Its limit is missing or negative.");
        }

        var page = new Page(origin, ServerClock.SecondsOf(clock.AppNow)) { Nonce = request.Nonce };
        if (!request.IsInTime(clock.Now))
        {
            return Sign(page with { Refusal = "clock" });
        }

        if (list is null)
        {
            return Sign(page);
        }

        var users = limit == 0 ? [] : await list(request.After, limit);
        return Sign(page with { Users = [.. users.Take(limit).Select(ListedUser.Of)] });
    }

    private string Sign(Page page) => signer.Sign("users+jwt", page, clock.Now);

    private sealed record Request(int? Limit, string? After) : Message;

    private sealed record Page(string Origin, double Clock, ListedUser[]? Users = null, string? Refusal = null) : Message;
}
