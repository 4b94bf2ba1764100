using TwoFactorBlazor.Features.Sessions;
using TwoFactorBlazor.Infrastructure.Audit;

namespace TwoFactorBlazor.Features.Factors;

/// <summary>
/// Asks those who are one mishap away from a reset to prove that their factor still works, and to add a spare.
/// </summary>
internal sealed class CheckUp(SessionGuard guard, ProtectionReport protection, AuditLog audit)
{
    private const int FirstAfterDays = 28;
    private const int EveryDays = 182;
    private const int PutOffDays = 7;
    private const int LatelyDays = 21;

    /// <summary>What can be told without the database, which is no for most users on most days.</summary>
    public static bool MayBeDue(Actor actor) => actor.HasSecondFactor && (actor.User.NextCheckUpAt ?? actor.User.CreatedAt.AddDays(FirstAfterDays)) <= actor.CheckedAt;

    /// <summary>Where a passkey is demanded, an authenticator is no spare.</summary>
    public static bool HasSpare(Actor actor, ProtectionStatus status) => status.Factors.Count(factor => factor.IsPasskey || !actor.PasskeyRequired) > 1;

    /// <summary>A factor itself, not a backup code, was used a moment ago.</summary>
    public static bool IsProved(Actor actor, ProtectionStatus status) => WasUsedSince(status, actor.CheckedAt - SessionGuard.ProofLifetime);

    public Task<Result<bool>> IsDueAsync(Caller caller) => guard.ReadAsync<bool>(caller, Access.SignedIn, async (db, actor) =>
        MayBeDue(actor)
        && await protection.OfAsync(db, actor) is { Factors: [var first, ..] } status
        && (actor.User.NextCheckUpAt ?? first.AddedAt.AddDays(FirstAfterDays)) <= actor.CheckedAt
        && (!HasSpare(actor, status) || !WasUsedSince(status, actor.CheckedAt.AddDays(-LatelyDays)) || !status.BackupCodesAreReady));

    public Task<Result> PutOffAsync(Caller caller) => guard.WriteAsync(caller, Access.SignedIn, (_, actor) =>
    {
        actor.User.NextCheckUpAt = actor.CheckedAt.AddDays(PutOffDays);
        return Task.FromResult(Result.Done);
    });

    public Task<Result> CompleteAsync(Caller caller) => guard.WriteAsync(caller, Access.SignedIn, async (db, actor) =>
    {
        if (!IsProved(actor, await protection.OfAsync(db, actor)))
        {
            return Reason.FactorNotProved;
        }

        actor.User.NextCheckUpAt = actor.CheckedAt.AddDays(EveryDays);
        await audit.RecordAsync(db, AuditKind.CheckUpDone, actor.User.Id, caller);
        return Result.Done;
    });

    private static bool WasUsedSince(ProtectionStatus status, DateTimeOffset time) => status.Factors.Any(factor => factor.LastUsedAt > time);
}
