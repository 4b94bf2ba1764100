namespace TwoFactorBlazor.AspNetCore.Protocol;

/// <summary>How a visit ended.</summary>
internal sealed record Verdict : Message
{
    public const string Type = "verdict+jwt";
    public const string Yes = "yes";
    public const string Cancelled = "cancelled";
    public const string SignInAgain = "sign_in_again";
    public const string Ended = "ended";

    public required string Sub { get; init; }

    public required string Outcome { get; init; }

    public string? Proof { get; init; }

    public double? AuthTime { get; init; }

    public double? Stamp { get; init; }

    public double? RulesAt { get; init; }

    public double? Until { get; init; }

    /// <exception cref="BadTokenException">It is not a whole verdict of the server's for this client, or not a new one.</exception>
    public static async Task<Verdict> ReadAsync(TokenSigner signer, string token, double now)
    {
        var verdict = await signer.ReadAsync<Verdict>(Type, token);
        if (!verdict.IsInTime(now))
        {
            throw new BadTokenException("exp", "It is too old, or this app's clock is wrong.");
        }

        var isWhole = verdict is { Outcome: Cancelled or SignInAgain or Ended } or { Outcome: Yes, Proof.Length: > 0, Stamp: not null, RulesAt: not null };
        if (!isWhole || verdict.Sub is null || verdict.Nonce is null)
        {
            throw new BadTokenException("outcome", "It does not say how the visit ended. Upgrade the server together with the adapter.");
        }

        return verdict;
    }

    public Mark ToMark(RulesTold told) => new(Stamp!.Value, Proof!, AuthTime, RulesAt!.Value, Until, told);
}
