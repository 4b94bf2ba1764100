namespace TwoFactorBlazor.Features.Endings;

/// <summary>
/// The one table of what ends when. docs/security.md has the same in words; <see cref="Revoker"/> carries it out.
/// </summary>
internal static class WhatEnds
{
    /// <summary>All that somebody else, in another browser, may hold of the account.</summary>
    private static readonly Held[] _otherSignIns =
    [
        Held.OtherSessions,
        Held.OwnAppCookies,
        Held.SignInsUnderWay,
        Held.PendingSecrets,
        Held.Trust,
        Held.UnconfirmedAddress,
    ];

    private static readonly Held[] _allSignIns = [.. _otherSignIns, Held.OwnSession];

    public static Held[] On(Occasion occasion) => occasion switch
    {
        // What users do.
        Occasion.CookieReplaced => [Held.OwnAppCookies],
        Occasion.OneSessionEnded => [Held.UnconfirmedAddress],
        Occasion.OtherSessionsEnded => _otherSignIns,
        Occasion.FactorRemoved => _otherSignIns,
        Occasion.DemandedPasskeyAdded => _otherSignIns,
        Occasion.TwoFactorTurnedOn => [.. _otherSignIns, Held.OtherFamiliarBrowsers],
        Occasion.TwoFactorTurnedOff => [.. _otherSignIns, Held.Factors],
        Occasion.PasswordChanged =>
        [
            .. _otherSignIns, Held.OtherFamiliarBrowsers, Held.Links, Held.OpenReset,
            Held.PasskeysAlone, Held.WrongPasswords, Held.WrongCodes,
        ],
        Occasion.AccountCreated => [Held.WrongPasswords],
        Occasion.AddressChanged => [Held.Links, Held.OpenReset, Held.WrongPasswords],

        // What admins do.
        Occasion.ResetDone =>
        [
            .. _allSignIns, Held.OtherFamiliarBrowsers, Held.OwnFamiliarBrowser, Held.Links,
            Held.Factors, Held.WrongPasswords, Held.WrongCodes,
        ],
        Occasion.PasswordsUnlocked => [Held.WrongPasswords],
        Occasion.CodesUnlocked => [Held.WrongCodes],
        Occasion.RulesAboutToChange => [Held.LapsedTrust],
        Occasion.AdminRightsChanged =>
            [Held.TrustedSessions, Held.SignInsUnderWay, Held.Trust, Held.OpenReset, Held.ResetsAsAdmin],
        Occasion.Disabled => [.. _allSignIns, Held.Links, Held.OpenReset, Held.ResetsAsAdmin],

        // The rest goes with the account's row. Mail is last, because closing a reset queues some.
        Occasion.Deleted => [Held.OpenReset, Held.ResetsAsAdmin, Held.UnsentMail, Held.SentMail],

        // What the operator does, to every account. Mail that waited in a backup has most likely gone out since.
        Occasion.EverybodySignedOut => [.. _allSignIns, Held.Links, Held.OpenReset],
        Occasion.BackupRestored => [.. _allSignIns, Held.Links, Held.OpenReset, Held.UnsentMail],
        _ => throw new ArgumentOutOfRangeException(nameof(occasion), occasion, "This occasion is not in the table."),
    };
}
