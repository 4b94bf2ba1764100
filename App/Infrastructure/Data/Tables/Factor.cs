namespace TwoFactorBlazor.Infrastructure.Data.Tables;

/// <summary>What every kind of second factor has. Each kind has a table of its own.</summary>
internal abstract class Factor
{
    public required Guid Id { get; init; }
    public required Guid UserId { get; init; }
    public User User { get; init; } = null!;
    public required string Name { get; set; }
    public required DateTimeOffset CreatedAt { get; init; }
    public required DateTimeOffset LastUsedAt { get; set; }

    public string Kind => this is Passkey ? "Passkey" : Authenticator.DefaultName;
}
