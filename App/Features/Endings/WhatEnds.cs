namespace TwoFactorBlazor.Features.Endings;

/// <summary>
/// The one table of what ends when. docs/security.md has the same in words; <see cref="Revoker"/> carries it out.
/// </summary>
internal static class WhatEnds
{
    /// <summary>All that somebody else, in another browser, may hold of the account.</summary>
    private static readonly Revocable[] _otherSignIns =
    [
        Revocable.OtherSessions,
        Revocable.OwnAppCookies,
        Revocable.BrowserGrants,
        Revocable.SignInsAtClient,
        Revocable.SignInsUnderWay,
        Revocable.PendingSecrets,
        Revocable.Trust,
        Revocable.UnconfirmedAddress,
    ];

    private static readonly Revocable[] _allSignIns = [.. _otherSignIns, Revocable.OwnSession];

    public static Revocable[] On(Occasion occasion) => occasion switch
    {
        // What users do.
        Occasion.CookieReplaced => [Revocable.OwnAppCookies],
        Occasion.OneSessionEnded => [Revocable.UnconfirmedAddress],
        Occasion.OtherSessionsEnded => _otherSignIns,
        Occasion.FactorRemoved => _otherSignIns,
        Occasion.DemandedPasskeyAdded => _otherSignIns,
        Occasion.TwoFactorTurnedOn => [.. _otherSignIns, Revocable.OtherFamiliarBrowsers],
        Occasion.TwoFactorTurnedOff => [.. _otherSignIns, Revocable.Factors],
        Occasion.PasswordChanged =>
        [
            .. _otherSignIns, Revocable.OtherFamiliarBrowsers, Revocable.Links, Revocable.OpenReset,
            Revocable.PasskeysAlone, Revocable.WrongPasswords, Revocable.WrongCodes,
        ],
        Occasion.ClientPasswordChanged => _otherSignIns,
        Occasion.AddressClaimed => [Revocable.OpenReset],
        Occasion.ClientRuleLeft => [Revocable.Visits],
        Occasion.AccountCreated => [Revocable.WrongPasswords],
        Occasion.AddressChanged => [Revocable.Links, Revocable.OpenReset, Revocable.WrongPasswords],

        // What admins do.
        Occasion.ResetDone =>
        [
            .. _allSignIns, Revocable.OtherFamiliarBrowsers, Revocable.OwnFamiliarBrowser, Revocable.Links,
            Revocable.Factors, Revocable.WrongPasswords, Revocable.WrongCodes,
        ],
        Occasion.PasswordsUnlocked => [Revocable.WrongPasswords],
        Occasion.CodesUnlocked => [Revocable.WrongCodes, Revocable.BrowserGrants],
        Occasion.RulesAboutToChange => [Revocable.LapsedTrust],
        Occasion.AdminRightsChanged =>
            [
                Revocable.TrustedSessions,
                Revocable.SignInsUnderWay,
                Revocable.Trust,
                Revocable.OpenReset,
                Revocable.ResetsAsAdmin,
            ],
        Occasion.Disabled => [.. _allSignIns, Revocable.Links, Revocable.OpenReset, Revocable.ResetsAsAdmin],

        // The rest goes with the account's row. Mail is last, because closing a reset queues some.
        Occasion.Deleted =>
        [
            Revocable.OpenReset, Revocable.ResetsAsAdmin, Revocable.AddressInResets, Revocable.UnsentMail,
            Revocable.SentMail,
        ],

        // What a client's directory does.
        Occasion.Gone => [Revocable.Links, Revocable.OpenReset, Revocable.UnsentMail],
        Occasion.Erased => [Revocable.UnsentMail, Revocable.SentMail],

        // What the operator does, to every account. Mail that waited in a backup has most likely gone out since.
        Occasion.EverybodySignedOut => [.. _allSignIns, Revocable.Links, Revocable.OpenReset],
        Occasion.BackupRestored => [.. _allSignIns, Revocable.Links, Revocable.OpenReset, Revocable.UnsentMail],
        _ => throw new ArgumentOutOfRangeException(nameof(occasion), occasion, "This occasion is not in the table."),
    };
}
