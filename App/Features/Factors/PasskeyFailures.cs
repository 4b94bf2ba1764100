using TwoFactorBlazor.Features.Throttling;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;
using TwoFactorBlazor.Infrastructure.Mail;

namespace TwoFactorBlazor.Features.Factors;

/// <summary>
/// Records refused passkeys, within bounds. A signature cannot be guessed, so these limits hold up only
/// the audit rows and mail: if they held up answers, a stranger could keep the owner's passkey waiting.
/// </summary>
internal sealed class PasskeyFailures(Throttle throttle, Outbox outbox, AuditLog audit)
{
    private static readonly Limit _records =
        new("passkey/record", Reason.PasskeyRefused, TimeSpan.FromDays(1), WaitsFrom: 5);
    private static readonly Limit _warnings =
        new("passkey/warning", Reason.PasskeyCopied, TimeSpan.FromDays(1), ClosesAt: 1);

    /// <summary>Whether a failure now would go unrecorded, so that it need not queue for the writer.</summary>
    public async Task<bool> IsFloodedAsync(AppDb db, User user, Reason reason) =>
        await throttle.PeekAsync(db, [RecordsOf(user, reason)]) is not null;

    public async Task RecordAsync(AppDb db, Caller caller, User user, Reason reason)
    {
        var counted = await throttle.CountAsync(db, [RecordsOf(user, reason)], userId: null, caller);
        if (counted.Refusal is null)
        {
            await audit.RecordFailureAsync(db, AuditKind.PasskeyChecked, user.Id, caller, DetailOf(reason));
        }
    }

    public async Task WarnOfCopyAsync(AppDb db, Caller caller, Passkey passkey)
    {
        var counted = await throttle.CountAsync(db, [_warnings.For($"{passkey.Id}")], userId: null, caller);
        if (counted.Refusal is null)
        {
            outbox.Add(db, passkey.User, FactorLetters.PasskeyCopied(caller));
        }
    }

    /// <summary>Each reason has its own count, so that a flood of bad signatures cannot hide a copied key.</summary>
    private static StrikeCounter RecordsOf(User user, Reason reason) => _records.For($"{user.Id}/{reason}");

    private static string DetailOf(Reason reason) => reason switch
    {
        Reason.PasskeyExpired => "Challenge used or expired",
        Reason.PasskeyCopied => "Counter went backwards",
        Reason.PasskeyNeedsPassword => "Not yet used with the password",
        Reason.AccountDisabled => "Account disabled",
        _ => "Did not verify",
    };
}
