namespace TwoFactorBlazor.Tests.Support.Clients;

/// <summary>One that its client has accepted.</summary>
internal sealed record Verdict(string Token, string Proof, string Resume, long? AuthTime);
