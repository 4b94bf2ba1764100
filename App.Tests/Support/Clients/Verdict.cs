using System.Text.Json.Nodes;

namespace TwoFactorBlazor.Tests.Support.Clients;

/// <summary>A yes that its client has accepted, and the session that keeps it as its mark.</summary>
internal sealed record Verdict(string Token, JsonNode Claims, JsonObject HandOff)
{
    public string Proof => (string)Claims["proof"]!;

    public long? AuthTime => (long?)(decimal?)Claims["auth_time"];

    public decimal Stamp => (decimal)Claims["stamp"]!;

    public decimal? Until => (decimal?)Claims["until"];

    /// <summary>What that session says of itself in a later hand-off.</summary>
    public object Session => new
    {
        sid = HasRenewedSession ? $"renewed {Claims["nonce"]}" : (string?)HandOff["sid"],
        signed_in_at = HasRenewedSession ? Claims["iat"] : HandOff["signed_in_at"],
        auth_time = HandOff["auth_time"],
        password_version = HandOff["password_version"],
        mark = new { stamp = Stamp, proof = Proof, auth_time = Claims["auth_time"] },
    };

    private bool HasRenewedSession => Stamp > ((decimal?)HandOff["mark"]?["stamp"] ?? 0);
}
