namespace TwoFactorBlazor.E2E.Adapters;

/// <summary>What an adapter has made of a session.</summary>
public enum Standing
{
    Passes,
    Held,
    SignedOut,
}
