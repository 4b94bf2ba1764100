using System.ComponentModel.DataAnnotations;

namespace TwoFactorBlazor.Infrastructure.Data.Tables;

/// <summary>What names a deleted account in webhooks. It is swept once they have sent all that account's events.</summary>
internal sealed class DeletedUser
{
    [Key]
    public required Guid Id { get; init; }

    public required string? Email { get; init; }

    public string? ClientId { get; init; }

    public required string? ExternalId { get; init; }
}
