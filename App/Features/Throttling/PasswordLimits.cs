namespace TwoFactorBlazor.Features.Throttling;

/// <summary>The limits on wrong passwords.</summary>
internal static class PasswordLimits
{
    /// <summary>Counted by the address that was typed, so that one without an account is treated the same.</summary>
    public static readonly Limit PerAccount =
        new("password/account", Reason.TooManyPasswords, TimeSpan.FromDays(1), WaitsFrom: 5);

    public static readonly Limit PerNetwork =
        new("password/client", Reason.BusyNetwork, TimeSpan.FromHours(1), WaitsFrom: 50);

    public static readonly Limit PerFamiliarBrowser =
        new("password/browser", Reason.TooManyPasswords, TimeSpan.FromDays(1), WaitsFrom: 5);

    public static readonly Limit[] All = [PerAccount, PerNetwork, PerFamiliarBrowser];
}
