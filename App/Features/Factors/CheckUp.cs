using TwoFactorBlazor.Features.Sessions;
using TwoFactorBlazor.Infrastructure.Audit;

namespace TwoFactorBlazor.Features.Factors;

/// <summary>
/// Asks those who are one mishap away from a reset to prove that their factor still works, and to add a spare.
/// <see cref="Rollout.Dues"/> says when.
/// </summary>
internal sealed class CheckUp(SessionGuard guard, ProtectionReport protection, AuditLog audit)
{
    private const int EveryDays = 182;
    private const int PutOffDays = 7;

    /// <summary>A factor itself, not a backup code, was used a moment ago.</summary>
    public static bool IsProved(Actor actor, ProtectionStatus status) =>
        status.Factors.Any(factor => factor.LastUsedAt > actor.CheckedAt - SessionGuard.ProofLifetime);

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
}
