using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Sessions;
using TwoFactorBlazor.Features.Throttling;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;

namespace TwoFactorBlazor.Features.Factors;

/// <summary>A right code that is not spent yet.</summary>
/// <param name="Id">The authenticator or backup code.</param>
/// <param name="Step">The authenticator's time step.</param>
internal sealed record CodeMatch(User User, Guess Guess, SignInMethod Method, Guid Id, long Step = 0);

/// <summary>
/// The one place where a code is checked, so that every page spends the same budget. Matching and spending are
/// apart: a backup code is hashed outside any transaction, and spent in the one whose change it pays for.
/// </summary>
internal sealed class CodeCheck(Database database, GuessBudget budget, Authenticators authenticators, BackupCodes backupCodes, HashQueue queue, AuditLog audit)
{
    public async Task<Result<CodeMatch>> MatchAsync(Caller caller, User user, TypedCode code)
    {
        List<Authenticator> candidates = [];
        var mayBeBackupCode = false;
        var counted = await database.WriteAsync(async db =>
        {
            candidates = code.Shape == CodeShape.Digits ? await db.Authenticators.Where(a => a.UserId == user.Id && a.Digits == code.Text.Length).ToListAsync() : [];
            mayBeBackupCode = code.Shape == CodeShape.BackupCode || await db.BackupCodeSets.AnyAsync(s => s.UserId == user.Id && s.IsImported);
            return mayBeBackupCode || candidates.Count > 0 ? await budget.CountAsync(db, user.Id, caller, code.Shape) : Reason.CodeMalformed;
        });
        if (counted.IsRefused(out var refusal, out var guess))
        {
            return refusal;
        }

        foreach (var authenticator in candidates)
        {
            if (authenticators.MatchStep(authenticator, code.Text) is { } step)
            {
                return new CodeMatch(user, guess, SignInMethod.Authenticator, authenticator.Id, step);
            }
        }

        if (mayBeBackupCode)
        {
            var found = await queue.RunAsync(guess.IsFamiliar ? Lane.Known : Lane.Strangers, () => backupCodes.FindAsync(user.Id, code.Text));
            if (!found.IsRefused(out refusal, out var codeId))
            {
                return new CodeMatch(user, guess, SignInMethod.BackupCode, codeId);
            }

            // Digits have already been tried on the authenticators, so that guess stands.
            if (refusal.Reason == Reason.Busy && candidates.Count == 0)
            {
                await database.WriteAsync(db => Throttle.WithdrawAsync(db, guess.Attempt));
                return refusal;
            }
        }

        return await database.WriteAsync(db => budget.SettleWrongAsync(db, user, caller, guess));
    }

    /// <summary>Uses the code up. Call it after the transaction's other checks and before its change.</summary>
    public async Task<Result> SpendAsync(AppDb db, Caller caller, CodeMatch match)
    {
        var isBackupCode = match.Method == SignInMethod.BackupCode;
        var spent = isBackupCode
            ? await backupCodes.TrySpendAsync(db, caller, match.User, match.Id)
            : await authenticators.TrySpendStepAsync(db, match.Id, match.Step);
        if (!spent)
        {
            // It was a real code, so it is no guess; but it proves nothing, so nothing else is forgiven.
            await Throttle.WithdrawAsync(db, match.Guess.Attempt);
            await audit.RecordFailureAsync(db, AuditKind.CodeChecked, match.User.Id, caller, "Code already used");
            return isBackupCode ? Reason.BackupCodeAlreadyUsed : Reason.CodeAlreadyUsed;
        }

        await GuessBudget.ForgiveAsync(db, match.User.Id, caller);
        return Result.Done;
    }
}
