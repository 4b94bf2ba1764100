using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Rollout;
using TwoFactorBlazor.Features.Sessions;
using TwoFactorBlazor.Features.Throttling;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;

namespace TwoFactorBlazor.Features.Factors;

/// <summary>The one place where a code is checked, so that every page spends the same budget.</summary>
internal sealed class CodeCheck(Database database, GuessBudget budget, Authenticators authenticators, BackupCodes backupCodes, HashQueue queue, AuditLog audit, TimeProvider clock)
{
    public async Task<Result<FactorMatch>> MatchAsync(Caller caller, User user, TypedCode code)
    {
        if ((await database.WriteAsync(db => CountAsync(db, caller, user.Id, code))).IsRefused(out var refusal, out var counted))
        {
            return refusal;
        }

        var (guess, candidates, mayBeBackupCode, _) = counted;
        foreach (var authenticator in candidates)
        {
            if (authenticators.KeyOf(authenticator)?.MatchStep(code.Text, clock.GetUtcNow()) is { } step)
            {
                return new FactorMatch(user, SignInMethod.Authenticator, authenticator.Id, step, guess.Attempt);
            }
        }

        if (mayBeBackupCode)
        {
            var found = await queue.RunAsync(guess.IsFamiliar ? Lane.Known : Lane.Strangers, () => backupCodes.FindAsync(user.Id, code.Text));
            if (!found.IsRefused(out refusal, out var codeId))
            {
                return new FactorMatch(user, SignInMethod.BackupCode, codeId, Attempt: guess.Attempt);
            }

            // Digits have already been tried on the authenticators, so that guess stands.
            if (refusal.Reason == Reason.Busy && candidates.Count == 0)
            {
                await database.WriteAsync(db => Throttle.WithdrawAsync(db, guess.Attempt));
                return refusal;
            }
        }

        // The hint tells when a code will be right, which a stranger must not learn.
        var wrong = await database.WriteAsync(db => budget.SettleWrongAsync(db, user, caller, guess));
        return guess.IsFamiliar && candidates.Select(a => authenticators.KeyOf(a)?.MinutesOff(code.Text, clock.GetUtcNow())).Max() is { } minutes
            ? wrong with { Reason = Reason.ClockOff, Limit = minutes }
            : counted.WantsPasskey && wrong.Reason == Reason.WrongCode ? wrong with { Reason = Reason.UsePasskey }
            : wrong;
    }

    public async Task<Result> SpendAsync(AppDb db, Caller caller, FactorMatch match, Attempt attempt)
    {
        var isBackupCode = match.Method == SignInMethod.BackupCode;
        if (isBackupCode ? await backupCodes.TrySpendAsync(db, caller, match.User, match.Id) : await authenticators.TrySpendStepAsync(db, match.Id, match.Step))
        {
            return Result.Done;
        }

        // It was a real code, so it is no guess; but it proves nothing, so nothing else is forgiven.
        await Throttle.WithdrawAsync(db, attempt);
        await audit.RecordFailureAsync(db, AuditKind.CodeChecked, match.User.Id, caller, "Code already used");
        return isBackupCode ? Reason.BackupCodeAlreadyUsed : Reason.CodeAlreadyUsed;
    }

    /// <summary>Finds what the code could be, and counts a guess unless it can be nothing.</summary>
    private async Task<Result<Counted>> CountAsync(AppDb db, Caller caller, Guid userId, TypedCode code)
    {
        var candidates = code.Shape == CodeShape.Digits ? await db.Authenticators.AsNoTracking().Where(a => a.UserId == userId && a.Digits == code.Text.Length).ToListAsync() : [];
        var has = await db.Users.Where(u => u.Id == userId)
            .Select(u => new { Passkey = u.Passkeys.Any(), ImportedCodes = db.BackupCodeSets.Any(s => s.UserId == userId && s.IsImported) })
            .SingleOrDefaultAsync();

        // A demand for a passkey would be hollow if a code that can be phished still did as well.
        if (has?.Passkey == true && (await Policy.LoadAsync(db)).PasskeyDeadlineFor((await db.HolderAsync(userId)).User) <= clock.GetUtcNow())
        {
            candidates.Clear();
        }

        var mayBeBackupCode = code.Shape == CodeShape.BackupCode || has?.ImportedCodes == true;
        var wantsPasskey = has?.Passkey == true && code.Shape == CodeShape.Digits && candidates.Count == 0;
        return !mayBeBackupCode && candidates.Count == 0 ? wantsPasskey ? Reason.UsePasskey : Reason.CodeMalformed
            : (await budget.CountAsync(db, userId, caller, code)).IsRefused(out var refusal, out var guess) ? refusal
            : new Counted(guess, candidates, mayBeBackupCode, wantsPasskey);
    }

    private sealed record Counted(Guess Guess, List<Authenticator> Candidates, bool MayBeBackupCode, bool WantsPasskey);
}
