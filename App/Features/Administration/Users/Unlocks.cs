using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Endings;
using TwoFactorBlazor.Features.Factors;
using TwoFactorBlazor.Features.Sessions;
using TwoFactorBlazor.Features.Throttling;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;
using TwoFactorBlazor.Infrastructure.Keys;
using TwoFactorBlazor.Infrastructure.Mail;

namespace TwoFactorBlazor.Features.Administration.Users;

/// <summary>What stands against an account, and whether an unlock would lift all of it.</summary>
internal sealed record LockState(int WrongPasswords, int WrongCodes, bool MayUnlockCodes)
{
    /// <summary>
    /// Not so where a typo or two stand beside wrong passwords: those are not worth one of the year's two unlocks.
    /// </summary>
    public bool CodesAreTheTrouble => WrongCodes >= GuessBudget.WarnAt || (WrongCodes > 0 && WrongPasswords == 0);
}

/// <summary>
/// An unlock gives fresh guesses to whoever is guessing, who may be the admin. So each is mailed to the owner,
/// and both kinds are bounded. Those who call it have checked who may.
/// </summary>
internal sealed class Unlocks(
    Throttle throttle,
    Revoker revoker,
    KeyRing keys,
    Outbox outbox,
    AuditLog audit,
    TimeProvider clock)
{
    private static readonly Limit _any = new("unlock/any", Reason.TooManyUnlocks, TimeSpan.FromDays(1), ClosesAt: 5);
    private static readonly Limit _codes =
        new("unlock/codes", Reason.CodeUnlocksUsedUp, TimeSpan.FromDays(365), ClosesAt: 2);

    public async Task<LockState> StateOfAsync(AppDb db, User user)
    {
        var now = clock.GetUtcNow();
        return new LockState(
            await WrongAttempts.Passwords(db, user, keys).CountAsync(strike => strike.ExpiresAt > now),
            await WrongAttempts.Codes(db, user).CountAsync(strike => strike.ExpiresAt > now),
            MayUnlockCodes: await throttle.PeekAsync(db, [CodeUnlocksOf(user)]) is null);
    }

    /// <summary>Forgets wrong passwords, and wrong codes too while there is an unlock left for those.</summary>
    public async Task<Result> UnlockAsync(AppDb db, Caller caller, Actor admin, User user)
    {
        var state = await StateOfAsync(db, user);
        if (state is { WrongPasswords: 0, WrongCodes: > 0, MayUnlockCodes: false })
        {
            return Reason.CodeUnlocksUsedUp;
        }

        var codesToo = state is { CodesAreTheTrouble: true, MayUnlockCodes: true };
        StrikeCounter[] counters = codesToo ? [UnlocksOf(user), CodeUnlocksOf(user)] : [UnlocksOf(user)];
        var counted = await throttle.CountAsync(db, counters, userId: null, caller);
        if (counted.Refusal is { } tooMany)
        {
            return tooMany.Reason;
        }

        await revoker.EndAsync(db, Occasion.PasswordsUnlocked, user, admin.Initiator);
        if (codesToo)
        {
            await revoker.EndAsync(db, Occasion.CodesUnlocked, user, admin.Initiator);
        }

        outbox.Add(db, user, AdminLetters.Unlocked(codesToo));
        await audit.RecordByAsync(
            db,
            AuditKind.UserUnlocked,
            admin.User.Id,
            user.Id,
            caller,
            codesToo ? "Passwords and codes" : "Passwords");
        return Result.Done;
    }

    private static StrikeCounter UnlocksOf(User user) => _any.For($"{user.Id}");

    /// <summary>A new password shuts the guesser out, so it starts a new count.</summary>
    private static StrikeCounter CodeUnlocksOf(User user) => _codes.For($"{user.Id}/{user.PasswordVersion}");
}
