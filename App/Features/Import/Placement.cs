using TwoFactorBlazor.Features.Accounts;
using TwoFactorBlazor.Features.Rollout;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Features.Import;

/// <summary>How a user of a file stands to the accounts here.</summary>
internal enum Fate
{
    New,

    /// <summary>They have an account, perhaps under another address by now.</summary>
    Present,

    /// <summary>An import made their account, and it has been deleted.</summary>
    Gone,

    /// <summary>Their old id came with another address before, so this may be another person.</summary>
    IdTaken,
}

/// <param name="Record">Set if an import made their account, from this address or id.</param>
/// <param name="Account">Set if they are present.</param>
internal sealed record Placement(
    ImportedUser Source,
    Fate Fate,
    ImportRecord? Record = null,
    UserFactors? Account = null)
{
    public bool HasOtherId => Source.ExternalId is { } id && Account?.User.ExternalId is { } own && OldIds.Canonical(id) != OldIds.Canonical(own);

    public bool LacksFilesId => Source.ExternalId is not null && Account is { User.ExternalId: null };

    /// <summary>An import made the account from this row, or it has been given this row's id.</summary>
    public bool IsFromThisRow => Record is not null && Account is not null && !HasOtherId;

    public bool LacksAccountsId => Source.ExternalId is null && Account?.User.ExternalId is not null;

    /// <summary>Only the file gives the account a second factor, or disables it.</summary>
    public bool IsLessProtected => Account is not null
        && ((Source.HasSecondFactor && !Account.HasSecondFactor) || (Source.Disabled && Account.User.DisabledAt is null));
}
