using TwoFactorBlazor.Features.Accounts.Passwords;
using TwoFactorBlazor.Features.Factors;
using TwoFactorBlazor.Features.Import.Exporting;
using TwoFactorBlazor.Features.Import.Judging;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Features.Import;

/// <summary>One user of a file, as <see cref="RowJudge"/> has understood them.</summary>
internal sealed class ImportedUser(int row)
{
    public int Row => row;

    /// <summary>Null only in a row that has problems, or for a linked account.</summary>
    public string? Email { get; set; }

    public bool HasUnconfirmedEmail { get; set; }

    /// <summary>The id of the client whose user this is.</summary>
    public string? Client { get; set; }

    /// <summary><c>CLIENT:ID</c>, for a client's user whose id can be used.</summary>
    public string? LinkedName { get; set; }

    /// <summary>What the report calls them. An id that looks like a secret may be one, from a wrong column.</summary>
    public string? Label => LinkedName is null || LooksSecret(ExternalId!) ? Email : LinkedName;

    /// <summary>As <see cref="User.LoginName"/>, for a row that is admitted.</summary>
    public string LoginName => LinkedName ?? Email!;

    /// <summary>The id that a new account of theirs gets.</summary>
    public Guid NewId { get; set; } = Guid.CreateVersion7();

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

    /// <summary>There is a sign of a second factor that cannot come over, or the row is too damaged to tell.</summary>
    public bool HasUnusableFactor { get; set; }

    public bool MayHaveFactor => HasSecondFactor || HasUnusableFactor;

    public List<string> BackupCodes { get; } = [];

    public bool HasUnusableBackupCodes { get; set; }

    /// <summary>Those, hashed ahead of the transaction.</summary>
    public BackupCodeSet? HashedCodes { get; set; }

    public List<(string Column, Problem Problem)> Problems { get; } = [];

    /// <summary>What is different here from the old system, without making the account less safe.</summary>
    public List<Note> Notes { get; } = [];

    public void Refuse(string column, Problem problem) => Problems.Add((column, problem));

    /// <summary>What arrives in place of a client's user whose row has problems, and who may have a factor.</summary>
    public ImportedUser AsBlocked()
    {
        var blocked = new ImportedUser(row)
        {
            Client = Client,
            LinkedName = LinkedName,
            ExternalId = ExternalId,
            Username = Username,
            Email = Email,
            Name = Name ?? ExternalId,
            Language = Language,
            Disabled = Disabled,
            HasUnusableFactor = true,
        };
        blocked.Roles.AddRange(Roles);
        return blocked;
    }

    private static bool LooksSecret(string id) => Shapes.Of(id, DateTimeOffset.MaxValue) is Shape.Secret or Shape.Hash;
}
