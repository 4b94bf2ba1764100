namespace TwoFactorBlazor.Features.Endings;

/// <summary>
/// A change after which something that was given out must stop working. <see cref="WhatEnds"/> says what.
/// </summary>
internal enum Occasion
{
    /// <summary>
    /// A session gets a new cookie so that a copy of the old one is shut out, or gains nothing from a missing proof.
    /// </summary>
    CookieReplaced,
    OneSessionEnded,
    OtherSessionsEnded,
    FactorRemoved,

    /// <summary>The first passkey of someone who must have one, which retires their authenticators.</summary>
    DemandedPasskeyAdded,
    TwoFactorTurnedOn,
    TwoFactorTurnedOff,
    PasswordChanged,

    /// <summary>A linked account's, at its client. Whoever has the mailbox can do that at will, so it forgives no guess.</summary>
    ClientPasswordChanged,

    /// <summary>A client gives another address, whether or not the account takes it yet.</summary>
    AddressClaimed,

    /// <summary>
    /// A client takes a role with a rule, or its own deadline, from a user. An adapter would take the verdict of a visit that
    /// began under that rule as meeting it.
    /// </summary>
    ClientRuleLeft,
    AccountCreated,
    AddressChanged,
    ResetDone,
    PasswordsUnlocked,
    CodesUnlocked,

    /// <summary>
    /// A role's rule, a membership or an extension. It comes before the change, while the old rules can still be read.
    /// </summary>
    RulesAboutToChange,
    AdminRightsChanged,
    Disabled,
    Deleted,

    /// <summary>Its client's directory no longer lists it, so no mail can warn its owner of anything.</summary>
    Gone,

    /// <summary>It has been gone for long enough to lose its name and address.</summary>
    Erased,

    EverybodySignedOut,
    BackupRestored,
}
