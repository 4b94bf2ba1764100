namespace TwoFactorBlazor.Features.Factors;

/// <summary>What a user gives as their second factor: what they typed, or else what their passkey signed.</summary>
public sealed record Answer(string Code, string? Passkey = null)
{
    /// <summary>Says early, and at no cost, that this cannot be right.</summary>
    internal Refusal? Flaw => Passkey is null ? TypedCode.Parse(Code).Refusal : null;

    public static implicit operator Answer(string code) => new(code);
}
