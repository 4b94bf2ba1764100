using TwoFactorBlazor.Infrastructure.Data;

namespace TwoFactorBlazor.Features.Rollout;

/// <summary>How near an account is to being locked out by one lost device.</summary>
internal sealed record FactorHealth(FactorHealth.Kind Authenticators, FactorHealth.Kind Passkeys, int BackupCodesLeft, bool HasUnsavedBackupCodes)
{
    /// <summary>With this many left, or fewer, the user is urged to make a new set.</summary>
    public const int FewBackupCodes = 3;

    private static readonly Func<AppDb, Guid, Task<FactorHealth>> _ofUser = Compiled.Value((AppDb db, Guid userId) => db.Users
        .Where(u => u.Id == userId)
        .Select(u => new FactorHealth(
            new Kind(
                u.Authenticators.Count,
                u.Authenticators.Min(a => (DateTimeOffset?)a.CreatedAt),
                u.Authenticators.Where(a => a.LastStep > 0).Max(a => (DateTimeOffset?)a.LastUsedAt)),
            new Kind(u.Passkeys.Count, u.Passkeys.Min(p => (DateTimeOffset?)p.CreatedAt), u.Passkeys.Max(p => (DateTimeOffset?)p.LastUsedAt)),
            db.BackupCodes.Count(c => c.Set.UserId == userId && c.UsedAt == null),
            db.BackupCodeSets.Any(s => s.UserId == userId && s.SavedAt == null)))
        .Single());

    public DateTimeOffset? FirstAddedAt => new[] { Authenticators.FirstAddedAt, Passkeys.FirstAddedAt }.Min();

    public bool BackupCodesAreReady => !HasUnsavedBackupCodes && BackupCodesLeft > FewBackupCodes;

    public static Task<FactorHealth> LoadAsync(AppDb db, Guid userId) => _ofUser(db, userId);

    /// <summary>A factor itself, not a backup code. Enrolling one is a use.</summary>
    public bool WasUsedAfter(DateTimeOffset? time) => Authenticators.LastUsedAt > time || Passkeys.LastUsedAt > time;

    /// <summary>An account's factors of one kind.</summary>
    internal sealed record Kind(int Count, DateTimeOffset? FirstAddedAt, DateTimeOffset? LastUsedAt);
}
