using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Rollout;
using TwoFactorBlazor.Features.Sessions;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;
using TwoFactorBlazor.Infrastructure.Keys;

namespace TwoFactorBlazor.Features.SecondStep;

/// <summary>Opens a visit for a hand-off, or carries one on whose user was away for a new sign-in.</summary>
internal sealed class VisitStarts(Database database, SessionGuard guard, MissingAuthTime missingAuthTime, KeyRing keys, TimeProvider clock)
{
    private static readonly Func<AppDb, Guid, Task<bool>> _hasWaitingVisit = Compiled.Value(
        (AppDb db, Guid userId) => db.Visits.Any(v => v.Session.UserId == userId && v.ReturnPath != null));

    public static string PrintOf(byte[] key, KeyRing keys) => keys.Fingerprint($"client key {Convert.ToHexString(key)}");

    /// <param name="proof">What counts as given already: the browser's trust, or what an earlier verdict rested on.</param>
    /// <param name="page">Where it starts. The code page comes first if a factor is owed, but not before a reset.</param>
    public Task<Way> OpenAsync(Caller caller, HandOff handOff, UserFactors account, Proof proof, string page) =>
        database.WriteAsync(WriteScope.Accounts(account.User.Id), async db =>
        {
            // Its trust, or the account itself, may have been ended since it was read.
            var (userId, stamp) = (account.User.Id, account.User.ResumeStamp);
            if (!await db.Users.AnyAsync(u => u.Id == userId && u.ResumeStamp == stamp && u.DisabledAt == null))
            {
                return Way.Stop(VisitStop.Ended, handOff);
            }

            var key = VisitKey.New(caller.Bindings[0], handOff.Client.Id, handOff.Language);
            var session = SessionFor(caller.In(key), handOff, userId, proof);
            db.Add(session);
            db.Add(new Visit
            {
                SessionId = session.Id,
                Key = key.ToString(),
                Purpose = handOff.Purpose,
                Nonce = handOff.Nonce,
                KeyPrint = PrintOf(handOff.Key, keys),
            });

            var owesFactor = account.HasSecondFactor && proof == Proof.None && page != Paths.ConfirmReset;
            return new Way(key.On(owesFactor ? ReturnUrl.Via(Paths.SignInCode, page) : page), IsVisit: true);
        });

    /// <summary>Null unless this browser has a visit of this user's that waits for a new sign-in.</summary>
    public async Task<Way?> TryCarryOnAsync(AppDb reader, Caller caller, HandOff handOff, User user)
    {
        if (!await _hasWaitingVisit(reader, user.Id))
        {
            return null;
        }

        var live = guard.LiveSessions(reader).Where(s => s.UserId == user.Id).Select(s => s.Id);
        var waiting = await reader.Visits
            .AsNoTracking()
            .Include(v => v.Session)
            .Where(v => live.Contains(v.SessionId) && v.ReturnPath != null)
            .OrderByDescending(v => v.Session.LastSeenAt)
            .ToListAsync();
        if (waiting.Find(v => caller.In(VisitKey.Parse(v.Key)!).SessionHash == v.Session.TokenHash) is not { } own)
        {
            return null;
        }

        if (handOff.AuthTime is null)
        {
            await missingAuthTime.ReportAsync(handOff.Client, caller);
        }

        return await database.WriteAsync(WriteScope.Accounts(user.Id), db => CarryOnAsync(db, own.SessionId, handOff));
    }

    private async Task<Way?> CarryOnAsync(AppDb db, Guid sessionId, HandOff handOff)
    {
        var visit = await db.Visits.Include(v => v.Session).SingleOrDefaultAsync(v => v.SessionId == sessionId);
        if (visit is not { ReturnPath: { } page, Session: var session })
        {
            return null;
        }

        // We send a browser back once. If that has brought nothing, a second time would only begin a loop.
        var now = clock.GetUtcNow();
        var isLater = session.FirstFactorAt is null || handOff.AuthTime > session.FirstFactorAt;
        var isNewSignIn = isLater && SessionGuard.IsRecent(handOff.AuthTime, now);
        if (!isNewSignIn)
        {
            db.Remove(session);
            return Way.Stop(VisitStop.NotSignedInAgain, handOff);
        }

        // Whoever has signed in now may not be the one who gave the factor.
        session.ProvedWith = ProofKind.Password;
        session.ProvedAt = now;
        session.FirstFactorAt = handOff.AuthTime;
        session.LastSeenAt = now;
        session.MayTurnOff = page.Split('?')[0] == Paths.TurnOff;
        visit.Nonce = handOff.Nonce;
        visit.KeyPrint = PrintOf(handOff.Key, keys);
        visit.ReturnPath = null;
        return new Way(VisitKey.Parse(visit.Key)!.On(page), IsVisit: true);
    }

    private Session SessionFor(Caller caller, HandOff handOff, Guid userId, Proof proof)
    {
        var now = clock.GetUtcNow();
        return new Session
        {
            IsVisit = true,
            TokenHash = caller.SessionHash!,
            UserId = userId,
            Browser = caller.Browser,
            Address = caller.Address,
            CreatedAt = now,
            LastSeenAt = now,
            FirstFactorAt = handOff.AuthTime,
            ProvedAt = proof.IsTrust ? Session.NeverProved : proof.GivenAt ?? now,
            ProvedWith = proof.Kind,
        };
    }
}
