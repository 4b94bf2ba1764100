using System.ComponentModel.DataAnnotations;

namespace TwoFactorBlazor.Infrastructure.Data.Tables;

/// <summary>What stays of a linked account, so that a user whom its client still has does not come back as a stranger.</summary>
internal sealed class DeletedLinkedAccount
{
    /// <summary>A keyed hash of its <c>CLIENT:ID</c>.</summary>
    [Key]
    public required string NamePrint { get; init; }

    public required DateTimeOffset DeletedAt { get; set; }

    /// <summary>The account's, from which its grace periods count.</summary>
    public DateTimeOffset CreatedAt { get; set; }

    /// <summary>It had a second factor, or was blocked.</summary>
    public required bool HadFactor { get; set; }
}
