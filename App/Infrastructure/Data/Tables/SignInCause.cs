namespace TwoFactorBlazor.Infrastructure.Data.Tables;

/// <summary>Why a visit sends its user to sign in at the client once more. Stored by name.</summary>
internal enum SignInCause
{
    Change,
    TurnOff,
}
