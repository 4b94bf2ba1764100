using System.ComponentModel.DataAnnotations;
using Microsoft.EntityFrameworkCore;

namespace TwoFactorBlazor.Infrastructure.Data.Tables;

/// <summary>What stays of a linked account, so that a user whom its client still has does not come back as a stranger.</summary>
[Index(nameof(UserId))]
internal sealed class DeletedLinkedAccount
{
    /// <summary>A keyed hash of its <c>CLIENT:ID</c>.</summary>
    [Key]
    public required string NamePrint { get; init; }

    /// <summary>With the next two, what keeps it in its client's roster. Null once an account stands there in its place.</summary>
    public string? RosterKey { get; set; }

    public string? ClientId { get; set; }

    public Guid? UserId { get; set; }

    public required DateTimeOffset DeletedAt { get; set; }

    /// <summary>The account's, from which its grace periods count.</summary>
    public DateTimeOffset CreatedAt { get; set; }

    /// <summary>It had a second factor, or was blocked.</summary>
    public required bool HadFactor { get; set; }
}
