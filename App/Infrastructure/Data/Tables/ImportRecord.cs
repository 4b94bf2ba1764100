using System.ComponentModel.DataAnnotations;
using Microsoft.EntityFrameworkCore;

namespace TwoFactorBlazor.Infrastructure.Data.Tables;

/// <summary>
/// Says that an import made an account or met a linked one, or that an account was given an old id. It outlives the
/// account, so it has no foreign key and holds only keyed hashes.
/// </summary>
[Index(nameof(EmailPrint))]
[Index(nameof(IdPrint), IsUnique = true)]
internal sealed class ImportRecord
{
    [Key]
    public required Guid UserId { get; init; }

    /// <summary>Of the address that an import last gave it, or of a linked account's <c>CLIENT:ID</c>.</summary>
    public required string EmailPrint { get; set; }

    /// <summary>
    /// Of its old id, if a file has given one. The unique index makes that id this account's for good.
    /// A linked account has no old id. For one of those, this is set once an import has seen it with a factor.
    /// </summary>
    public string? IdPrint { get; set; }
}
