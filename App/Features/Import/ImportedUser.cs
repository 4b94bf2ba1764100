using TwoFactorBlazor.Features.Accounts;
using TwoFactorBlazor.Features.Factors;
using TwoFactorBlazor.Infrastructure.Data;

namespace TwoFactorBlazor.Features.Import;

/// <summary>One user of a file, as <see cref="RowJudge"/> has understood them.</summary>
internal sealed class ImportedUser(int row)
{
    public int Row => row;

    /// <summary>Null only in a row that has problems, or for a linked account.</summary>
    public string? Email { get; set; }

    /// <summary><c>CLIENT:ID</c>, for a linked account.</summary>
    public string? LinkedName { get; set; }

    /// <summary>What the report calls them. An id that looks like a secret may be one, from a wrong column.</summary>
    public string? Label => LinkedName is null || LooksSecret(ExternalId!) ? Email : LinkedName;

    public bool IsLinked => LinkedName is not null;

    public string? Name { get; set; }

    public string? ExternalId { get; set; }

    public string? Username { get; set; }

    public string? Language { get; set; }

    public ImportedHash? Hash { get; set; }

    public string? PlainPassword { get; set; }

    /// <summary>In our own scheme: from an export of ours, or made of <see cref="PlainPassword"/>.</summary>
    public string? OurHash { get; set; }

    public string? StoredHash => OurHash ?? Hash?.Stored;

    public bool HasPassword => StoredHash is not null || PlainPassword is not null;

    /// <summary>Set if the file is an export of ours, which has more than any other.</summary>
    public ExportedUser? Exported { get; set; }

    public bool Disabled { get; set; }

    public List<string> Roles { get; } = [];

    public List<(TotpKey Key, string Name)> Authenticators { get; } = [];

    public bool HasSecondFactor => Authenticators.Count > 0 || Exported is { Passkeys.Count: > 0 };

    public List<string> BackupCodes { get; } = [];

    /// <summary>Those, hashed ahead of an update.</summary>
    public BackupCodeSet? HashedCodes { get; set; }

    public List<Finding> Problems { get; } = [];

    /// <summary>What is different here from the old system, without making the account less safe.</summary>
    public List<string> Notes { get; } = [];

    /// <summary>What may make the account less safe, but only the admin can tell.</summary>
    public List<string> Warnings { get; } = [];

    public void Refuse(string column, string cause) => Problems.Add(new Finding(row, Label, column, cause));

    private static bool LooksSecret(string id) => Shapes.Of(id, DateTimeOffset.MaxValue) is Shape.Secret or Shape.Hash;
}
