using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Infrastructure;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Features.Throttling;

/// <summary>
/// Counts attempts in the database. An attempt is counted before it is checked, so parallel guesses gain nothing.
/// </summary>
internal sealed class Throttle(Telemetry telemetry, TimeProvider clock)
{
    /// <summary>
    /// Takes an attempt and counts it in every counter, unless one of them holds it up.
    /// The write's scope must have the account, address, client or browser of each.
    /// </summary>
    public async Task<Result<CountedAttempt>> CountAsync(
        AppDb db, IReadOnlyList<StrikeCounter> counters, Guid? userId, Origin origin)
    {
        var standings = await StandingsAsync(db, counters);
        if (HoldOf(standings) is { } hold)
        {
            return NoteHold(hold);
        }

        var now = clock.GetUtcNow();
        Strike[] strikes =
        [
            .. counters.Select(counter => new Strike
            {
                Counter = counter.Limit.Counter,
                Subject = counter.Subject,
                UserId = userId,
                BrowserHash = origin is Caller caller ? caller.BrowserHash : "",
                At = now,
                ExpiresAt = now + counter.Limit.Memory,
            }),
        ];
        db.AddRange(strikes);
        var wait = standings.Max(standing => standing.Limit.WaitAfter(standing.Count + 1));
        return new CountedAttempt(strikes, standings[0].Count + 1, wait > TimeSpan.Zero ? now + wait : null);
    }

    /// <summary>For counting against an email address and the caller's client address.</summary>
    public static WriteScope ScopeOf(Caller caller, string email) =>
        WriteScope.Email(email).And(WriteScope.Network(IpNetworks.Of(caller.IpAddress)));

    /// <summary>Whether an attempt would be held up now. It counts nothing.</summary>
    public async Task<Refusal?> PeekAsync(AppDb db, IReadOnlyList<StrikeCounter> counters) =>
        HoldOf(await StandingsAsync(db, counters));

    /// <summary>Refuses an attempt that would be held up anyway, before it takes a lock or a place in a queue.</summary>
    public async Task<Refusal?> RefuseEarlyAsync(AppDb db, IReadOnlyList<StrikeCounter> counters) =>
        await PeekAsync(db, counters) is { } hold ? NoteHold(hold) : null;

    /// <summary>Takes back an attempt that turned out not to be a guess.</summary>
    public static Task WithdrawAsync(AppDb db, CountedAttempt attempt)
    {
        var ids = attempt.Strikes.Select(strike => strike.Id).ToList();
        return db.Strikes.Where(strike => ids.Contains(strike.Id)).ExecuteDeleteAsync();
    }

    /// <summary>Forgives one browser its own strikes on one account, and nobody else theirs.</summary>
    public static Task ForgiveAsync(AppDb db, IEnumerable<Limit> limits, Guid userId, Caller caller)
    {
        // As one parameter. With one for each counter, EF Core would write the statement anew at every sign-in.
        var counters = limits.Select(limit => limit.Counter).ToList();
        return db.Strikes
            .Where(strike =>
                strike.UserId == userId
                    && strike.BrowserHash == caller.BrowserHash
                    && EF.Parameter(counters).Contains(strike.Counter))
            .ExecuteDeleteAsync();
    }

    /// <summary>Why a subject with strikes at these times must wait now, or null.</summary>
    private static Refusal? HoldAfter(List<DateTimeOffset> times, Limit limit, DateTimeOffset now)
    {
        if (times.Count >= limit.ClosesAt)
        {
            return HoldUntil(times.Min() + limit.Memory);
        }

        if (times.Count >= limit.WaitsFrom)
        {
            return HoldUntil(times.Max() + limit.WaitAfter(times.Count));
        }

        return null;

        Refusal? HoldUntil(DateTimeOffset end) => end > now ? new Refusal(limit.ReasonAt(times.Count), end) : null;
    }

    private Refusal NoteHold(Refusal hold)
    {
        telemetry.Refused(hold.Reason.ToString());
        return hold;
    }

    private async Task<List<Standing>> StandingsAsync(AppDb db, IReadOnlyList<StrikeCounter> counters)
    {
        var now = clock.GetUtcNow();
        var strikes = await counters
            .Select(counter => StandingIn(db, counter.Limit.Counter, counter.Subject, now))
            .Select(standing => standing.Select(strike => new { strike.Counter, strike.Subject, strike.At }))
            .Aggregate(Queryable.Concat)
            .ToListAsync();
        var times = strikes.ToLookup(strike => (strike.Counter, strike.Subject), strike => strike.At);
        return [.. counters.Select(counter => StandingOf(counter.Limit, [.. times[(counter.Limit.Counter, counter.Subject)]]))];

        Standing StandingOf(Limit limit, List<DateTimeOffset> its) => new(limit, its.Count, HoldAfter(its, limit, now));
    }

    private static IQueryable<Strike> StandingIn(AppDb db, string counter, string subject, DateTimeOffset now) =>
        db.Strikes.Where(strike => strike.Counter == counter && strike.Subject == subject && strike.ExpiresAt > now);

    private static Refusal? HoldOf(List<Standing> standings) =>
        standings.Select(standing => standing.Hold).MaxBy(hold => hold?.WaitUntil);

    private sealed record Standing(Limit Limit, int Count, Refusal? Hold);
}
