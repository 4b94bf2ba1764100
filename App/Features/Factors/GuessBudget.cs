using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Sessions;
using TwoFactorBlazor.Features.Throttling;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;
using TwoFactorBlazor.Infrastructure.Mail;

namespace TwoFactorBlazor.Features.Factors;

internal sealed record Guess(CountedAttempt Attempt, bool IsFamiliar, CodeShape Shape);

/// <summary>
/// Gives someone who has the password ten guesses a year, and no way to shut the owner out.
/// Unfamiliar browsers share one count per account; each familiar browser has its own.
/// </summary>
internal sealed class GuessBudget(Throttle throttle, OwnGuesses ownGuesses, Outbox outbox, AuditLog audit)
{
    public const int WarnAt = 5;

    private const int ShortestUnguessable = 10;
    private const int CloseAt = 10;

    private static readonly TimeSpan _year = TimeSpan.FromDays(365);
    private static readonly Limit _unfamiliar = new(
        "code/account",
        Reason.TooManyCodes,
        _year,
        WaitsFrom: WarnAt,
        ClosesAt: CloseAt)
    { ClosedReason = Reason.CodesClosed };
    private static readonly Limit _familiar = _unfamiliar with { Counter = "code/browser" };

    // Nobody guesses 80 bits, so this only saves hashing. It is per client, or a guesser could keep the owner waiting
    // for ever.
    private static readonly Limit _backupCodes =
        new("backup-code", Reason.TooManyBackupCodes, TimeSpan.FromDays(1), WaitsFrom: 5);

    public async Task<Result<Guess>> CountAsync(AppDb db, User user, Caller caller, TypedCode code)
    {
        var isFamiliar = await FamiliarBrowsers.IsFamiliarAsync(db, user.Id, caller);
        var counted = await throttle.CountAsync(db, [CounterFor(user.Id, caller, code, isFamiliar)], user.Id, caller);
        if (counted.Refusal is { Reason: Reason.CodesClosed } closed && !isFamiliar)
        {
            counted = await CountOnItsOwnAsync(db, user, caller, closed);
        }

        if (counted.IsRefused(out var refusal, out var attempt))
        {
            return refusal;
        }

        return new Guess(attempt, isFamiliar, code.Shape);
    }

    /// <summary>Lets a wrong guess stand, and does what its number calls for.</summary>
    public async Task<Refusal> SettleWrongAsync(AppDb db, User user, Caller caller, Guess guess)
    {
        var number = guess.Attempt.Number;
        var nextAt = guess.Attempt.NextAt;
        var wasBackupCode = guess.Shape != CodeShape.Digits;
        var detail = wasBackupCode ? "Wrong backup code" : "Wrong authenticator code";
        await audit.RecordFailureAsync(db, AuditKind.CodeChecked, user.Id, caller, detail);
        if (wasBackupCode)
        {
            return new Refusal(Reason.WrongBackupCode, nextAt);
        }

        if (number == WarnAt)
        {
            outbox.Add(db, user, FactorLetters.CodesAreBeingGuessed(caller));
        }

        if (number < CloseAt)
        {
            return new Refusal(Reason.WrongCode, nextAt);
        }

        if (guess.IsFamiliar)
        {
            await FamiliarBrowsers.ForgetAsync(db, user.Id, caller);
            return new Refusal(Reason.WrongCode);
        }

        outbox.Add(db, user, FactorLetters.CodesClosed(user, caller));
        await audit.RecordFailureAsync(db, AuditKind.CodesClosed, user.Id, caller);
        return new Refusal(await ownGuesses.OfferAsync(db, user, caller));
    }

    /// <summary>A browser that proves a second factor is forgiven its own wrong codes, and nothing else is.</summary>
    public static Task ForgiveAsync(AppDb db, Guid userId, Caller caller) =>
        Throttle.ForgiveAsync(db, [_unfamiliar, _familiar, _backupCodes], userId, caller);

    /// <summary>Accounts with enough wrong codes standing for the owner to have been warned.</summary>
    public static IQueryable<User> BeingGuessed(AppDb db, DateTimeOffset now)
    {
        var ids = WrongCodes(db, now)
            .GroupBy(s => s.UserId)
            .Where(strikes => strikes.Count() >= WarnAt)
            .Select(strikes => strikes.Key);
        return db.Users.Where(u => ids.Contains(u.Id));
    }

    public static async Task<bool> IsBeingGuessedAsync(AppDb db, Guid userId, DateTimeOffset now) =>
        await WrongCodes(db, now).CountAsync(s => s.UserId == userId) >= WarnAt;

    public async Task<bool> IsClosedAsync(AppDb db, Guid userId) =>
        await throttle.PeekAsync(db, [_unfamiliar.For($"{userId}")]) is { Reason: Reason.CodesClosed };

    private async Task<Result<CountedAttempt>> CountOnItsOwnAsync(AppDb db, User user, Caller caller, Refusal closed)
    {
        var hasOwnCount = await ownGuesses.TryTakeAsync(db, user.Id, caller);
        if (hasOwnCount)
        {
            return await throttle.CountAsync(db, [_familiar.For($"{user.Id}/{caller.BrowserHash}")], user.Id, caller);
        }

        var reason = await ownGuesses.OfferAsync(db, user, caller);
        await db.KeepDespiteRefusalAsync();
        return closed with { Reason = reason };
    }

    private static StrikeCounter CounterFor(Guid userId, Caller caller, TypedCode code, bool isFamiliar)
    {
        var thisBrowser = $"{userId}/{caller.BrowserHash}";
        if (code.Shape == CodeShape.Digits)
        {
            return isFamiliar ? _familiar.For(thisBrowser) : _unfamiliar.For($"{userId}");
        }

        if (isFamiliar)
        {
            return _backupCodes.For(thisBrowser);
        }

        // Some imported backup codes are short enough to guess from many addresses, so those share one count.
        var isGuessable = code.Text.Length < ShortestUnguessable || code.Text.All(char.IsAsciiDigit);
        return _backupCodes.For(isGuessable ? $"{userId}" : $"{userId}/{IpNetworks.Of(caller.IpAddress)}");
    }

    private static IQueryable<Strike> WrongCodes(AppDb db, DateTimeOffset now) =>
        db.Strikes.Where(s =>
            (s.Counter == _unfamiliar.Counter || s.Counter == _familiar.Counter) && s.ExpiresAt > now);
}
