using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Features.Throttling;

/// <summary>
/// Bounds the rows that one account can cause by doing something again and again. Each kind of event has its own count,
/// so someone with a copied cookie cannot use up what the owner needs to throw them out.
/// The write's scope must have the account.
/// </summary>
internal sealed class AccountShare(Throttle throttle, AuditLog audit)
{
    public const int ChangesAnHour = 30;
    public const int SignInsAnHour = 300;
    public const int VisitsRecordedInFull = 20;

    private static readonly Limit _changes = Hourly("share/change") with { ClosesAt = ChangesAnHour };
    private static readonly Limit _signIns = Hourly("share/sign-in") with { ClosesAt = SignInsAnHour };
    private static readonly Limit _records = Hourly("share/record") with { WaitsFrom = VisitsRecordedInFull };

    /// <summary>Counts the change that this write has recorded. Over the limit, nothing of the write may stand.</summary>
    public async Task<Refusal?> CountChangeAsync(AppDb db, Caller caller, Guid userId)
    {
        if (db.NewEvents.FindLast(IsLimitedChange) is not { } change)
        {
            return null;
        }

        var counted = await throttle.CountAsync(db, [_changes.For($"{userId}/{change.Kind}")], userId: null, caller);
        return counted.Refusal;
    }

    /// <summary>Per client address, so that someone who has the password cannot close the account to its owner elsewhere.</summary>
    /// <param name="isFamiliar">Asked only once that count is full, since familiar browsers have a second one.</param>
    public async Task<Refusal?> CountSignInAsync(AppDb db, Caller caller, Guid userId, string firstFactor, Func<Task<bool>> isFamiliar)
    {
        var here = _signIns.For($"{userId}/{firstFactor}/{IpNetworks.Of(caller.IpAddress)}");
        var counted = await throttle.CountAsync(db, [here], userId: null, caller);
        if (!counted.IsRefused(out var refusal, out var attempt))
        {
            await RecordIfLastAsync(db, caller, userId, attempt);
            return null;
        }

        if (!await isFamiliar())
        {
            return refusal;
        }

        var inReserve = await throttle.CountAsync(db, [_signIns.For($"{userId}/familiar")], userId: null, caller);
        return inReserve.Refusal;
    }

    /// <summary>For an event that changes nothing and cannot be refused: a flood of it is recorded ever more thinly.</summary>
    public async Task RecordThinlyAsync(
        AppDb db, AuditKind kind, AuditOutcome outcome, Guid? actorId, Guid userId, Origin origin, string detail)
    {
        var counted = await throttle.CountAsync(db, [_records.For($"{userId}/{kind}/{outcome}/{detail}")], userId: null, origin);
        if (counted.Refusal is null)
        {
            await audit.RecordAsync(db, kind, outcome, actorId, userId, origin, detail);
        }
    }

    private Task RecordIfLastAsync(AppDb db, Caller caller, Guid userId, CountedAttempt attempt) =>
        attempt.Number == SignInsAnHour ? audit.RecordFailureAsync(db, AuditKind.SignInsLimited, userId, caller) : Task.CompletedTask;

    private static Limit Hourly(string counter) => new(counter, Reason.TooOften, TimeSpan.FromHours(1));

    /// <summary>Signing out always works, and each takes a sign-in.</summary>
    private static bool IsLimitedChange(AuditEvent e) =>
        e.Outcome == nameof(AuditOutcome.Succeeded) && e.Kind != nameof(AuditKind.SignedOut);
}
