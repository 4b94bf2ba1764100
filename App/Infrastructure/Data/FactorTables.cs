using Microsoft.EntityFrameworkCore;
using OtpNet;

namespace TwoFactorBlazor.Infrastructure.Data;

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

internal sealed class Authenticator : Factor, IEncrypted
{
    public const string DefaultName = "Authenticator app";
    public const int MostPerUser = 5;

    public required string EncryptedSecret { get; set; }
    public required OtpHashMode Algorithm { get; init; }
    public required int Digits { get; init; }
    public required int PeriodSeconds { get; init; }

    /// <summary>The time step of the last accepted code. Only later steps are accepted.</summary>
    public required long LastStep { get; set; }

    string? IEncrypted.Value { get => EncryptedSecret; set => EncryptedSecret = value!; }

    string IEncrypted.Row => RowOf(Id, UserId);

    /// <summary>
    /// What the secret is bound to. With the owner in it, handing the row to another account breaks it too.
    /// </summary>
    public static string RowOf(Guid id, Guid userId) => $"Authenticators/{id}/{userId}";
}

/// <summary>
/// A secret that is shown but not yet proved. It belongs to a session rather than to the account:
/// otherwise someone with the password could note a secret that the owner then enrols.
/// </summary>
[Index(nameof(SessionId), IsUnique = true)]
internal sealed class PendingAuthenticator : IEncrypted
{
    public required Guid Id { get; init; }
    public required Guid SessionId { get; init; }
    public Session Session { get; init; } = null!;
    public required string EncryptedSecret { get; set; }
    public required DateTimeOffset ExpiresAt { get; init; }

    string? IEncrypted.Value { get => EncryptedSecret; set => EncryptedSecret = value!; }

    string IEncrypted.Row => RowOf(Id, SessionId);

    public static string RowOf(Guid id, Guid sessionId) => $"PendingAuthenticators/{id}/{sessionId}";
}

[Index(nameof(UserId), IsUnique = true)]
internal sealed class BackupCodeSet
{
    public Guid Id { get; init; } = Guid.CreateVersion7();
    public required Guid UserId { get; init; }
    public User User { get; init; } = null!;

    /// <summary>The bcrypt salt, with its cost, that all codes of the set share.</summary>
    public required string Salt { get; init; }
    public required DateTimeOffset CreatedAt { get; init; }

    /// <summary>From another system, and so perhaps much shorter than ours.</summary>
    public bool IsImported { get; init; }

    /// <summary>When the user confirmed having saved the codes.</summary>
    public DateTimeOffset? SavedAt { get; set; }
    public List<BackupCode> Codes { get; init; } = [];
}

[Index(nameof(SetId), nameof(UsedAt))]
internal sealed class BackupCode
{
    public Guid Id { get; init; } = Guid.CreateVersion7();
    public Guid SetId { get; init; }
    public BackupCodeSet Set { get; init; } = null!;
    public required string Hash { get; init; }
    public DateTimeOffset? UsedAt { get; set; }
}
