using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Rollout;
using TwoFactorBlazor.Features.Sessions;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;
using TwoFactorBlazor.Infrastructure.Keys;

namespace TwoFactorBlazor.Features.SecondStep;

/// <summary>Opens a visit for a hand-off, or carries one on whose user was away for a new sign-in.</summary>
internal sealed class VisitStarts(
    Database database,
    SessionGuard guard,
    ClientAlarms alarms,
    StoppedTrips stops,
    KeyRing keys,
    TimeProvider clock)
{
    /// <param name="given">What counts already: the browser's trust, or what an earlier verdict rested on.</param>
    public Task<HandOffAnswer> OpenAsync(Caller caller, HandOff handOff, UserFactors account, Given given, Owed owed) =>
        database.WriteAsync(WriteScope.Accounts(account.User.Id), async db =>
        {
            var userId = account.User.Id;
            if (await HasBeenEndedSinceAsync(db, handOff, account.User))
            {
                return stops.Stop(VisitStop.Ended, handOff);
            }

            await NoteFirstLanguageAsync(db, account, caller);
            var key = VisitKey.New(caller.Bindings[0], handOff.Client, handOff.User.Language);
            var session = SessionFor(caller.In(key), handOff, userId, given);
            db.Add(session);
            db.Add(new Visit
            {
                SessionId = session.Id,
                Key = key.ToString(),
                Purpose = handOff.Purpose,
                Nonce = handOff.From.Nonce,
                Sid = handOff.Sid,
                KeyPrint = keys.PrintOfClientKey(handOff.From.Key),
            });

            return new HandOffAnswer(key.On(FirstPage(handOff, owed)), IsVisit: true);
        });

    /// <summary>Null unless this browser has a visit of this user's that waits for a new sign-in.</summary>
    public async Task<HandOffAnswer?> TryCarryOnAsync(AppDb reader, Caller caller, HandOff handOff, User user)
    {
        if (!await reader.Visits.AnyAsync(v => v.Session.UserId == user.Id && v.AwayFor != null))
        {
            return null;
        }

        var live = guard.LiveSessions(reader).Where(s => s.UserId == user.Id).Select(s => s.Id);
        var waiting = await reader.Visits
            .AsNoTracking()
            .Include(v => v.Session)
            .Where(v => live.Contains(v.SessionId) && v.AwayFor != null)
            .OrderByDescending(v => v.Session.LastSeenAt)
            .ToListAsync();
        if (waiting.Find(v => Awaits(v, caller, handOff)) is not { } own)
        {
            return null;
        }

        if (handOff.AuthTime is null)
        {
            await alarms.ReportMissingAuthTimeAsync(handOff.Client, caller);
        }

        return await database.WriteAsync(WriteScope.Accounts(user.Id), db => CarryOnAsync(db, own.SessionId, handOff));
    }

    /// <summary>Its trust, a rule over it, or the account itself may have been ended since the hand-off read it.</summary>
    private static async Task<bool> HasBeenEndedSinceAsync(AppDb db, HandOff handOff, User user)
    {
        var (userId, stamp, clientId, signedInAt) = (user.Id, user.ClientLogin!.Stamp, handOff.Client.Id, handOff.SignedInAt);
        var (deadline, roleIds) = (user.RequiredFrom, user.Memberships.ConvertAll(m => m.RoleId));
        var roleCount = roleIds.Count;
        return !await db.Users.AnyAsync(u => u.Id == userId && u.ClientLogin!.Stamp == stamp && u.DisabledAt == null
            && u.RequiredFrom == deadline && u.Memberships.Count(m => EF.Parameter(roleIds).Contains(m.RoleId)) == roleCount
            && !db.ClientRecords.Any(r => r.ClientId == clientId && r.VoidAt > signedInAt));
    }

    /// <summary>
    /// For the mail about a first enrolment, where the client names no language. With a factor it is not asked, or whoever has
    /// the password would choose the language of the warnings about them.
    /// </summary>
    private static async Task NoteFirstLanguageAsync(AppDb db, UserFactors account, Caller caller)
    {
        if (account is { HasSecondFactor: false, User: { BrowserLanguage: null, Id: var userId } } && caller.Language is { } language)
        {
            await db.Users.Where(u => u.Id == userId).ExecuteUpdateAsync(set => set.SetProperty(u => u.BrowserLanguage, language));
        }
    }

    /// <summary>A sign-in that never left, or another tab's step-up, gets a visit of its own.</summary>
    private static bool Awaits(Visit visit, Caller caller, HandOff handOff)
    {
        var key = VisitKey.Parse(visit.Key)!;
        var isSameTrip = key.Origin == handOff.Client.Origin && (handOff.Purpose != VisitPurpose.StepUp || visit.Purpose == VisitPurpose.StepUp);
        return isSameTrip && visit.Sid != handOff.Sid && caller.In(key).SessionHash == visit.Session.TokenHash;
    }

    private string FirstPage(HandOff handOff, Owed owed)
    {
        if (handOff.Purpose == VisitPurpose.ConfirmReset)
        {
            var hasFirstFactor = SessionGuard.IsRecent(handOff.AuthTime, clock.GetUtcNow());
            return hasFirstFactor ? Paths.VisitConfirmReset : ReturnUrl.Via(Paths.VisitSignInAgain, Paths.VisitConfirmReset);
        }

        var next = handOff.Purpose == VisitPurpose.Security ? Paths.Security : Paths.VisitGoOn;
        return owed switch
        {
            Owed.Factor => ReturnUrl.Via(Paths.SignInCode, next),
            Owed.AnswerToReset => Paths.VisitReset,
            _ => next,
        };
    }

    private async Task<HandOffAnswer?> CarryOnAsync(AppDb db, Guid sessionId, HandOff handOff)
    {
        var visit = await db.Visits.Include(v => v.Session).SingleOrDefaultAsync(v => v.SessionId == sessionId);
        if (visit is not { ReturnPath: { } page, Session: var session })
        {
            return null;
        }

        // We send a browser back once. If that has brought nothing, a second time would only begin a loop.
        var now = clock.GetUtcNow();
        var isLater = session.Given.FirstFactorAt is null || handOff.AuthTime > session.Given.FirstFactorAt;
        var isNewSignIn = isLater && SessionGuard.IsRecent(handOff.AuthTime, now);
        if (!isNewSignIn)
        {
            db.Remove(session);
            return stops.Stop(VisitStop.NotSignedInAgain, handOff);
        }

        // Whoever has signed in now may not be the one who gave the factor.
        session.Given = Given.FirstFactor(handOff.AuthTime);
        session.LastSeenAt = now;
        session.MayTurnOff = visit.AwayFor == SignInCause.TurnOff;
        visit.Nonce = handOff.From.Nonce;
        visit.Sid = handOff.Sid;
        visit.KeyPrint = keys.PrintOfClientKey(handOff.From.Key);
        visit.AwayFor = null;
        visit.ReturnPath = null;
        return new HandOffAnswer(VisitKey.Parse(visit.Key)!.On(page), IsVisit: true);
    }

    private Session SessionFor(Caller caller, HandOff handOff, Guid userId, Given given)
    {
        var now = clock.GetUtcNow();
        return new Session
        {
            IsVisit = true,
            TokenHash = caller.SessionHash!,
            UserId = userId,
            Browser = caller.Browser,
            IpAddress = caller.IpAddress,
            CreatedAt = now,
            LastSeenAt = now,
            Given = given with { FirstFactorAt = handOff.AuthTime },
        };
    }
}
