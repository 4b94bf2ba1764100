namespace TwoFactorBlazor.AspNetCore.Protocol;

/// <summary>The claims that every token has. All times in this folder are Unix seconds by the server's clock.</summary>
internal abstract record Message
{
    public const int Lifetime = 120;
    public const int LongestText = 255;

    private const int Leeway = 60;
    private const double Millisecond = 0.001;

    public required string Nonce { get; init; }

    public double Iat { get; init; }

    public double Exp { get; init; }

    public double? Nbf { get; init; }

    public bool IsInTime(double now) => Exp > now - Leeway && Math.Max(Iat, Nbf ?? 0) <= now + Leeway && Exp - Iat <= Lifetime + Millisecond;
}
