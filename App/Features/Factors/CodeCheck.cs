using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Rollout;
using TwoFactorBlazor.Features.Throttling;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Features.Factors;

/// <summary>The one place where a code is checked, so that every page spends the same budget.</summary>
internal sealed class CodeCheck(
    Database database,
    GuessBudget budget,
    Authenticators authenticators,
    BackupCodes backupCodes,
    HashQueue queue,
    AccountShare share,
    TimeProvider clock)
{
    private static readonly Func<AppDb, Guid, Task<Holdings?>> _holdingsOf = Compiled.Value((AppDb db, Guid userId) => db.Users
        .AsNoTracking()
        .Where(u => u.Id == userId)
        .Select(u => new Holdings(u.Authenticators, u.Passkeys.Any(), db.BackupCodeSets.Any(s => s.UserId == u.Id && s.IsImported)))
        .SingleOrDefault());

    public async Task<Result<FactorMatch>> MatchAsync(Caller caller, User user, TypedCode code)
    {
        var account = WriteScope.Accounts(user.Id);
        var counting = await database.WriteAsync(account, db => CountAsync(db, caller, user, code));
        if (counting.IsRefused(out var refusal, out var counted))
        {
            return refusal;
        }

        var guess = counted.Guess;
        foreach (var authenticator in counted.Candidates)
        {
            if (authenticators.KeyOf(authenticator)?.MatchStep(code.Text, clock.GetUtcNow()) is { } step)
            {
                return new AuthenticatorMatch(user, authenticator.Id, step, guess.Attempt);
            }
        }

        if (counted.MayBeBackupCode)
        {
            var lane = guess.IsFamiliar ? Lane.Known : Lane.Strangers;
            var found = await queue.RunAsync(lane, () => backupCodes.FindAsync(user.Id, code.Text));
            if (!found.IsRefused(out refusal, out var codeId))
            {
                return new BackupCodeMatch(user, codeId, guess.Attempt);
            }

            // Digits that were tried on an authenticator stay a guess, also when the queue was full.
            var wasNeverChecked = refusal.Reason == Reason.Busy && counted.Candidates.Count == 0;
            if (wasNeverChecked)
            {
                await database.WriteAsync(account, db => Throttle.WithdrawAsync(db, guess.Attempt));
                return refusal;
            }
        }

        var wrong = await database.WriteAsync(account, async db =>
        {
            var settled = await budget.SettleWrongAsync(db, user, caller, guess);
            await db.KeepDespiteRefusalAsync();
            return settled;
        });
        return WithHint(wrong, counted, code);
    }

    public async Task<Result> SpendAsync(AppDb db, Caller caller, AuthenticatorMatch match)
    {
        var spent = await authenticators.TrySpendStepAsync(db, match.AuthenticatorId, match.Step);
        if (!spent)
        {
            await RecordReuseAsync(db, caller, match.User, match.Attempt);
            return Reason.CodeAlreadyUsed;
        }

        return Result.Done;
    }

    public async Task<Result> SpendAsync(AppDb db, Caller caller, BackupCodeMatch match)
    {
        var spent = await backupCodes.TrySpendAsync(db, caller, match.User, match.CodeId);
        if (!spent)
        {
            await RecordReuseAsync(db, caller, match.User, match.Attempt);
            return Reason.BackupCodeAlreadyUsed;
        }

        return Result.Done;
    }

    /// <summary>It was a real code, so it is no guess; but it proves nothing, so nothing else is forgiven.</summary>
    private async Task RecordReuseAsync(AppDb db, Caller caller, User user, CountedAttempt attempt)
    {
        await Throttle.WithdrawAsync(db, attempt);
        await share.RecordThinlyAsync(db, AuditKind.CodeChecked, AuditOutcome.Failed, actorId: null, user.Id, caller, "Code already used");
        await db.KeepDespiteRefusalAsync();
    }

    /// <summary>Finds what the code could be, and counts a guess unless it can be nothing.</summary>
    private async Task<Result<Counted>> CountAsync(AppDb db, Caller caller, User user, TypedCode code)
    {
        var account = await _holdingsOf(db, user.Id);
        if (account is null)
        {
            return Reason.CodeMalformed;
        }

        var candidates = await CandidatesAsync(db, user.Id, account, code);
        var mayBeBackupCode = code.Shape == CodeShape.BackupCode || account.HasImportedCodes;
        var wantsPasskey = account.HasPasskey && code.Shape == CodeShape.Digits && candidates.Count == 0;
        if (candidates.Count == 0 && !mayBeBackupCode)
        {
            return wantsPasskey ? Reason.UsePasskey : Reason.CodeMalformed;
        }

        var counted = await budget.CountAsync(db, user, caller, code);
        if (counted.IsRefused(out var refusal, out var guess))
        {
            return refusal;
        }

        return new Counted(guess, candidates, mayBeBackupCode, wantsPasskey);
    }

    /// <summary>The authenticators that could have made this code, and that still count.</summary>
    private async Task<List<Authenticator>> CandidatesAsync(AppDb db, Guid userId, Holdings account, TypedCode code)
    {
        if (code.Shape != CodeShape.Digits)
        {
            return [];
        }

        if (account.HasPasskey)
        {
            var policy = await Policy.LoadAsync(db);
            var factors = await db.FactorsOfAsync(userId);
            if (policy.RetiresAuthenticators(factors, clock.GetUtcNow()))
            {
                return [];
            }
        }

        return account.Authenticators.FindAll(a => a.Digits == code.Text.Length);
    }

    private Refusal WithHint(Refusal wrong, Counted counted, TypedCode code)
    {
        // How far off a clock is tells when the code will be right, which a stranger must not learn.
        if (counted.Guess.IsFamiliar && MinutesOff(counted.Candidates, code) is { } minutes)
        {
            return wrong with { Reason = Reason.ClockOff, MinutesAhead = minutes };
        }

        if (counted.WantsPasskey && wrong.Reason == Reason.WrongCode)
        {
            return wrong with { Reason = Reason.UsePasskey };
        }

        return wrong;
    }

    private int? MinutesOff(List<Authenticator> candidates, TypedCode code) =>
        candidates.Max(candidate => authenticators.KeyOf(candidate)?.MinutesOff(code.Text, clock.GetUtcNow()));

    private sealed record Holdings(List<Authenticator> Authenticators, bool HasPasskey, bool HasImportedCodes);

    private sealed record Counted(Guess Guess, List<Authenticator> Candidates, bool MayBeBackupCode, bool WantsPasskey);
}
