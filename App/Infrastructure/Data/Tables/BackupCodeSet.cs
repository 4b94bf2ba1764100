using Microsoft.EntityFrameworkCore;

namespace TwoFactorBlazor.Infrastructure.Data.Tables;

[Index(nameof(UserId), IsUnique = true)]
internal sealed class BackupCodeSet : IEncrypted
{
    public Guid Id { get; init; } = Guid.CreateVersion7();
    public required Guid UserId { get; init; }
    public User User { get; init; } = null!;

    /// <summary>The bcrypt salt, with its cost, that all codes of the set share.</summary>
    public string? Salt { get; set; }

    /// <summary>In place of <see cref="Salt"/> for imported codes, which may be short enough to crack.</summary>
    public string? EncryptedSalt { get; set; }
    public required DateTimeOffset CreatedAt { get; init; }

    /// <summary>From another system, and so perhaps much shorter than ours.</summary>
    public bool IsImported { get; init; }

    /// <summary>When the user confirmed having saved the codes.</summary>
    public DateTimeOffset? SavedAt { get; set; }
    public List<BackupCode> Codes { get; init; } = [];

    string? IEncrypted.Value { get => EncryptedSalt; set => EncryptedSalt = value; }

    string IEncrypted.Row => RowOf(Id, UserId);

    public static string RowOf(Guid id, Guid userId) => $"BackupCodeSets/{id}/{userId}";
}
