using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Endings;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Features.Factors;

/// <summary>
/// The one way to check a second factor of any kind. Matching and spending are apart: a backup code is hashed
/// outside any transaction, and spent in the one whose change it pays for.
/// </summary>
internal sealed class SecondFactor(CodeCheck codes, PasskeyCheck passkeys, OpenResets resets, TimeProvider clock)
{
    public async Task<Result<FactorMatch>> MatchAsync(Caller caller, User user, Answer answer)
    {
        if (answer.Passkey is not null)
        {
            return await passkeys.MatchAsync(caller, user.Id, answer.Passkey);
        }

        if (TypedCode.Parse(answer.Code).IsRefused(out var refusal, out var code))
        {
            return refusal;
        }

        return await codes.MatchAsync(caller, user, code);
    }

    /// <summary>Uses the answer up. Call it after the transaction's other checks and before its change.</summary>
    public async Task<Result> SpendAsync(AppDb db, Caller caller, FactorMatch match)
    {
        var spent = match switch
        {
            AuthenticatorMatch code => await codes.SpendAsync(db, caller, code),
            BackupCodeMatch backupCode => await codes.SpendAsync(db, caller, backupCode),
            _ => await passkeys.SpendAsync(db, caller, (PasskeyMatch)match),
        };
        if (spent.Refusal is { } refusal)
        {
            return refusal;
        }

        await GuessBudget.ForgiveAsync(db, match.User.Id, caller);
        await NoteFirstPassAsync(db, match.User, clock.GetUtcNow());
        if (await OpenResets.HasOneAsync(db, match.User.Id, clock.GetUtcNow()))
        {
            await resets.CloseIfOpenAsync(db, match.User.Id, ResetEnding.FactorPassed, new Initiator(caller, match.User.Id));
        }

        return Result.Done;
    }

    /// <summary>Sets <see cref="User.FactorFirstPassedAt"/>, at no cost where it is set.</summary>
    public static Task NoteFirstPassAsync(AppDb db, User user, DateTimeOffset now) => user.FactorFirstPassedAt is not null
        ? Task.CompletedTask
        : db.Users.Where(u => u.Id == user.Id).ExecuteUpdateAsync(set => set.SetProperty(u => u.FactorFirstPassedAt, now));
}
