using TwoFactorBlazor.Features.Rollout;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Features.Import.Placing;

internal enum PlacementKind
{
    New,

    /// <summary>They have an account, which only an update changes.</summary>
    Present,

    /// <summary>Their account has been deleted, and is not brought back.</summary>
    Deleted,

    /// <summary>Their old id came with another address before, so this may be another person.</summary>
    IdTaken,

    /// <summary>In an update: the account that was found for them is not from their row.</summary>
    NotTheirs,

    /// <summary>Their linked account has never had a factor, and the file has one.</summary>
    GetsFactors,

    /// <summary>Their linked account has never had a factor, and the file has one that cannot come over.</summary>
    GetsBlocked,

    /// <summary>Their linked account had a factor here. The file's may be that very one, on a lost phone.</summary>
    LostFactor,
}

/// <summary>How a user of a file stands to the accounts here.</summary>
/// <param name="Record">Set if an import has made or met that account.</param>
internal sealed record Placement(ImportedUser Source, PlacementKind Kind, UserFactors? Account = null, ImportRecord? Record = null)
{
    /// <summary>The file may speak for the account.</summary>
    public bool CanUpdate { get; init; }

    /// <summary>Those that apply go into the report.</summary>
    public (bool Applies, NoteCode Code)[] Notes { get; init; } = [];

    public bool EndsBlocked => Kind == PlacementKind.GetsBlocked || (Kind == PlacementKind.New && Source.HasUnusableFactor);
}
