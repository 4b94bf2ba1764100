using System.Security.Cryptography;
using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Accounts;
using TwoFactorBlazor.Features.Sessions;
using TwoFactorBlazor.Features.Throttling;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data.Tables;
using TwoFactorBlazor.Infrastructure.Keys;
using TwoFactorBlazor.Infrastructure.Mail;

namespace TwoFactorBlazor.Features.Factors;

/// <summary>
/// The mailed code that gives a <see cref="MailboxProof"/>. Any live one works in any of the account's sessions, so a thief
/// who uses up the hour's mails leaves the owner with codes that work.
/// </summary>
internal sealed class EnrolmentCodes(
    SessionGuard guard,
    MailboxProof mailbox,
    Links links,
    Throttle throttle,
    KeyRing keys,
    Outbox outbox,
    AuditLog audit)
{
    // 60 bits cannot be guessed, so wrong ones are counted per client address, and keep no owner waiting.
    private const int Length = 12;

    private static readonly Limit _mails = new("enrolment-code/mail", Reason.TooMuchMail, TimeSpan.FromHours(1), ClosesAt: 5);
    private static readonly Limit _tries = new("enrolment-code/try", Reason.TooOften, TimeSpan.FromHours(1), WaitsFrom: 10);

    public async Task<bool> IsOwedAsync(Caller caller)
    {
        var owed = await guard.ReadAsync<bool>(caller, Access.EvenBeforeEnrolment, async (db, actor) => await mailbox.IsOwedAsync(db, caller, actor));
        return !owed.IsRefused(out _, out var isOwed) && isOwed;
    }

    public Task<Result> MailAsync(Caller caller) => guard.WriteAsync(caller, Access.EvenBeforeEnrolment, async (db, actor) =>
    {
        if (!await mailbox.IsOwedAsync(db, caller, actor))
        {
            return Result.Done;
        }

        var counted = await throttle.CountAsync(db, [_mails.For($"{actor.User.Id}")], userId: null, caller);
        if (counted.Refusal is { } tooMany)
        {
            return tooMany;
        }

        var code = RandomNumberGenerator.GetString(BackupCodeFormat.Alphabet, Length);
        db.Add(new Link
        {
            TokenHash = HashOf(actor.User, code),
            Purpose = LinkPurpose.EnrolmentCode,
            UserId = actor.User.Id,
            ExpiresAt = actor.CheckedAt + Link.LifetimeOf(LinkPurpose.EnrolmentCode),
            MailId = outbox.Add(db, actor.User, FactorLetters.EnrolmentCode(BackupCodeFormat.Grouped(code), caller)),
        });
        return Result.Done;
    });

    public Task<Result> SubmitAsync(Caller caller, string typed) => guard.WriteAsync(caller, Access.EvenBeforeEnrolment, async (db, actor) =>
    {
        if (TypedCode.Parse(typed).IsRefused(out _, out var code) || code.Text.Length != Length)
        {
            return Reason.WrongMailedCode;
        }

        var user = actor.User;
        var counted = await throttle.CountAsync(db, [_tries.For($"{user.Id}/{IpNetworks.Of(caller.IpAddress)}")], userId: null, caller);
        if (counted.Refusal is { } wait)
        {
            return wait;
        }

        var hash = HashOf(user, code.Text);
        var spent = await links.Unexpired(db).Where(l => l.TokenHash == hash).ExecuteDeleteAsync();
        if (spent != 1)
        {
            await audit.RecordFailureAsync(db, AuditKind.CodeChecked, user.Id, caller, "Wrong mailed code");
            await db.KeepDespiteRefusalAsync();
            return Reason.WrongMailedCode;
        }

        await mailbox.NoteProvedAsync(db, user, caller.BrowserHash);
        await audit.RecordAsync(db, AuditKind.MailboxProved, user.Id, caller, nameof(LinkPurpose.EnrolmentCode));
        return Result.Done;
    });

    /// <summary>Keyed, since it is short enough to be cracked from a copy of the database.</summary>
    private string HashOf(User user, string code) => keys.Fingerprint($"enrolment code {user.Id} {code}");
}
