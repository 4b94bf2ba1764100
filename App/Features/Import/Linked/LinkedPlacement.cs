using TwoFactorBlazor.Features.Rollout;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Features.Import.Linked;

/// <summary>How a client's user in a file stands to the linked accounts here.</summary>
internal enum LinkedFate
{
    New,

    /// <summary>They have an account with a factor, or the file has none to give.</summary>
    Present,

    /// <summary>Their account has never had a factor, and the file has one.</summary>
    GetsFactors,

    /// <summary>Their account has never had a factor, and the file has one that cannot come over.</summary>
    GetsBlocked,

    /// <summary>They had a factor here. The file's may be that very one, on a lost phone.</summary>
    LostFactor,

    /// <summary>Their account has been deleted, and the file has no factor that it never had.</summary>
    Gone,
}

/// <param name="Record">That of <paramref name="Account"/>, if an import has met it before.</param>
internal sealed record LinkedPlacement(
    ImportedUser Source,
    LinkedFate Fate,
    UserFactors? Account = null,
    ImportRecord? Record = null)
{
    public bool EndsBlocked => Fate == LinkedFate.GetsBlocked || (Fate == LinkedFate.New && Source.HasUnusableFactor);
}
