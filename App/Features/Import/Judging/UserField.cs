namespace TwoFactorBlazor.Features.Import.Judging;

/// <summary>What a column can mean. In snake case, these are the names that <c>--map</c> takes.</summary>
internal enum UserField
{
    Ignore,
    Email,
    EmailVerified,
    Id,
    Username,
    Name,
    FirstName,
    LastName,
    Language,
    Roles,
    PasswordHash,
    PlainPassword,
    TotpSecret,
    TotpSecretHex,
    TotpAlgorithm,
    TotpDigits,
    TotpPeriod,
    BackupCodes,

    /// <summary>Yes or no. With no, a secret was never confirmed, and is left out.</summary>
    TwoFactor,

    /// <summary>
    /// Any value but no says that the user has a second factor of a kind that cannot be carried over.
    /// </summary>
    OtherFactor,

    /// <summary>Yes, or the date of a ban or deletion.</summary>
    Disabled,

    /// <summary>The end of a ban.</summary>
    DisabledUntil,

    /// <summary>With no, <see cref="DisabledUntil"/> does not count, as in ASP.NET Core Identity.</summary>
    LockoutEnabled,
    Active,

    /// <summary>A word, such as active or suspended.</summary>
    Status,
}
