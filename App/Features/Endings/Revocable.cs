namespace TwoFactorBlazor.Features.Endings;

/// <summary>Something that an account has given out or gathered, and that an <see cref="Occasion"/> can end.</summary>
internal enum Revocable
{
    /// <summary>All but the one that makes the change. Their app cookies go with them.</summary>
    OtherSessions,

    /// <summary>The one that makes the change. A visit goes on, since it cannot start afresh without its client.</summary>
    OwnSession,

    /// <summary>Of the session that makes the change, since a copy of its cookie may have made them.</summary>
    OwnAppCookies,

    /// <summary>See <see cref="Infrastructure.Data.BrowserGrant"/>.</summary>
    BrowserGrants,

    /// <summary>A linked account's sign-ins at its client, which learns of it from the roster.</summary>
    SignInsAtClient,

    /// <summary>A linked account's stays on our pages.</summary>
    Visits,

    /// <summary>Those that began in a trusted browser, and have given no proof since.</summary>
    TrustedSessions,

    /// <summary>Pending sign-ins, tickets and passkey challenges.</summary>
    SignInsUnderWay,

    /// <summary>Authenticator secrets that were shown but not proved.</summary>
    PendingSecrets,

    Trust,

    /// <summary>Trust that the present rules no longer honour, with what its sessions drew from it.</summary>
    LapsedTrust,

    OtherFamiliarBrowsers,

    OwnFamiliarBrowser,

    /// <summary>Confirming one takes no session, so one that an intruder asked for must end with theirs.</summary>
    UnconfirmedAddress,

    /// <summary>Every link that was mailed for the account.</summary>
    Links,

    OpenReset,

    /// <summary>Other people's resets that this user started or approved.</summary>
    ResetsAsAdmin,

    /// <summary>Their address in the records of resets that they started or approved.</summary>
    AddressInResets,

    /// <summary>Authenticators, passkeys and backup codes, and a block that stands for those that we do not have.</summary>
    Factors,

    /// <summary>Each passkey's right to sign in without the password. It may be an intruder's.</summary>
    PasskeysAlone,

    WrongPasswords,

    WrongCodes,

    UnsentMail,

    /// <summary>The records of mail that has gone out, and with them its files.</summary>
    SentMail,
}
