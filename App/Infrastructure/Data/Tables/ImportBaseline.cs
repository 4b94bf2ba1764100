using System.ComponentModel.DataAnnotations;
using System.ComponentModel.DataAnnotations.Schema;

namespace TwoFactorBlazor.Infrastructure.Data.Tables;

/// <summary>
/// An account as an import last left it. Where the account still agrees with this, a newer file may change it. Where it
/// does not, it has been changed here.
/// </summary>
internal sealed class ImportBaseline
{
    [Key]
    public required Guid UserId { get; init; }

    [ForeignKey(nameof(UserId))]
    public User User { get; init; } = null!;

    /// <summary>Empty if a linked account had none. Null if no import gave it.</summary>
    public string? Email { get; set; }

    /// <summary>Null if no import gave the password.</summary>
    public int? PasswordVersion { get; set; }

    /// <summary>A keyed hash of the file's hash, which a sign-in replaces with ours.</summary>
    public string? PasswordPrint { get; set; }

    /// <summary>A keyed hash of their secrets and parameters. Null if it is not known what an import gave.</summary>
    public string? AuthenticatorsPrint { get; set; }

    public string? BackupCodesPrint { get; set; }

    /// <summary>It was an update that took the second factor away, so a later one may bring one again.</summary>
    public bool WasTurnedOff { get; set; }

    /// <summary>The keys of the file's roles, one a line.</summary>
    public string Roles { get; set; } = "";

    public DateTimeOffset? DisabledAt { get; set; }

    /// <summary>The file's fields that the ban may have come from, one a line. Only a file with all of them can lift it.</summary>
    public string BanFields { get; set; } = "";
}
