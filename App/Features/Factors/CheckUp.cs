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
    public static bool MayBeDue(Actor actor) =>
        actor.HasSecondFactor && IsTime(actor, firstCountsFrom: actor.User.CreatedAt);

    /// <summary>Where a passkey is demanded, an authenticator is no spare.</summary>
    public static bool HasSpare(Actor actor, ProtectionStatus status) =>
        status.Factors.Count(factor => factor.IsPasskey || !actor.PasskeyRequired) > 1;

    /// <summary>A factor itself, not a backup code, was used a moment ago.</summary>
    public static bool IsProved(Actor actor, ProtectionStatus status) =>
        WasUsedSince(status, actor.CheckedAt - SessionGuard.ProofLifetime);

    public Task<Result<bool>> IsDueAsync(Caller caller) =>
        guard.ReadAsync<bool>(caller, Access.SignedIn, async (db, actor) =>
        {
            if (!MayBeDue(actor))
            {
                return false;
            }

            var status = await protection.OfAsync(db, actor);
            if (status.Factors is not [var first, ..] || !IsTime(actor, firstCountsFrom: first.AddedAt))
            {
                return false;
            }

            var wasUsedLately = WasUsedSince(status, actor.CheckedAt.AddDays(-LatelyDays));
            return !HasSpare(actor, status) || !wasUsedLately || !status.BackupCodesAreReady;
        });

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

    private static bool IsTime(Actor actor, DateTimeOffset firstCountsFrom)
    {
        var next = actor.User.NextCheckUpAt ?? firstCountsFrom.AddDays(FirstAfterDays);
        return next <= actor.CheckedAt;
    }

    private static bool WasUsedSince(ProtectionStatus status, DateTimeOffset time) =>
        status.Factors.Any(factor => factor.LastUsedAt is { } usedAt && usedAt > time);
}
