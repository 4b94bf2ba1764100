using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Rollout;
using TwoFactorBlazor.Features.Throttling;
using TwoFactorBlazor.Infrastructure;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Features.Sessions;

/// <summary>The check that opens every operation of a signed-in user.</summary>
internal sealed class SessionGuard(Database database, AccountShare share, Settings settings, TimeProvider clock)
{
    public static readonly TimeSpan ProofLifetime = TimeSpan.FromMinutes(5);

    public static readonly TimeSpan VisitIdleLimit = TimeSpan.FromMinutes(15);

    /// <summary>Activity is written at most this often.</summary>
    private static readonly TimeSpan _activityGrain = TimeSpan.FromSeconds(30);

    /// <summary>
    /// All that a check needs of one of the <see cref="LiveSessions"/>, in one statement, as a row for each of the user's
    /// roles. Including the memberships with their roles would have SQLite join those of all users first.
    /// </summary>
    private static readonly Func<AppDb, string, DateTimeOffset, DateTimeOffset, DateTimeOffset, Task<List<SessionRole>>> _rolesOfSession =
        Compiled.Rows((AppDb db, string hash, DateTimeOffset seenAfter, DateTimeOffset visitSeenAfter, DateTimeOffset createdAfter) =>
            from session in db.Sessions.Include(s => s.User)
            where session.TokenHash == hash
            where session.CreatedAt > createdAfter
            where session.LastSeenAt > (session.IsVisit ? visitSeenAfter : seenAfter)
                || (session.IsVisit && session.Given.Factor == null && db.PendingAuthenticators.Any(p => p.SessionId == session.Id && p.ExpiresAt > visitSeenAfter))
            join everyone in db.Roles on Role.EveryoneId equals everyone.Id
            join member in db.Memberships on session.UserId equals member.UserId into memberships
            from membership in memberships.DefaultIfEmpty()
            join joined in db.Roles on membership.RoleId equals joined.Id into roles
            from role in roles.DefaultIfEmpty()
            select new SessionRole(session, everyone, role, membership, session.User.Authenticators.Any(), session.User.Passkeys.Any()));

    /// <summary>A visit that holds no factor is not idle while its QR code is good, since its user may be installing the app.</summary>
    public IQueryable<Session> LiveSessions(AppDb db)
    {
        var (seenAfter, visitSeenAfter, createdAfter) = LimitsNow();
        return db.Sessions
            .Where(s => s.CreatedAt > createdAfter)
            .Where(s => s.LastSeenAt > (s.IsVisit ? visitSeenAfter : seenAfter)
                || (s.IsVisit && s.Given.Factor == null && db.PendingAuthenticators.Any(p => p.SessionId == s.Id && p.ExpiresAt > visitSeenAfter)));
    }

    public static bool IsRecent(DateTimeOffset? given, DateTimeOffset now) => given is not null && now - given <= ProofLifetime;

    public Task<Result<Actor>> RequireAsync(Caller caller, Access access) =>
        ReadAsync(caller, access, (_, actor) => Task.FromResult<Result<Actor>>(actor));

    public async Task<Result<T>> ReadAsync<T>(Caller caller, Access access, Func<AppDb, Actor, Task<Result<T>>> read)
        where T : notnull
    {
        await using var db = database.Open();
        var check = await CheckAsync(db, caller, access);
        if (check.IsRefused(out var refusal, out var actor))
        {
            return refusal;
        }

        return await read(db, actor);
    }

    /// <summary>
    /// Checks and writes in one transaction, so a session that has just been ended cannot slip a change in.
    /// A user's write is about their account, and within its share. One by staff is about the whole site.
    /// </summary>
    public Task<Result<T>> WriteAsync<T>(Caller caller, Access access, Func<AppDb, Actor, Task<Result<T>>> write)
        where T : notnull => WriteAsync(caller, access, WriteScope.Nothing, write);

    /// <param name="also">What else it is about.</param>
    public Task<Result<T>> WriteAsync<T>(Caller caller, Access access, WriteScope also, Func<AppDb, Actor, Task<Result<T>>> write)
        where T : notnull => CheckAndWriteAsync(caller, access, also, write, refusal => refusal);

    public Task<Result> WriteAsync(Caller caller, Access access, Func<AppDb, Actor, Task<Result>> write) =>
        WriteAsync(caller, access, WriteScope.Nothing, write);

    /// <param name="also">What else it is about.</param>
    public Task<Result> WriteAsync(Caller caller, Access access, WriteScope also, Func<AppDb, Actor, Task<Result>> write) =>
        CheckAndWriteAsync(caller, access, also, write, refusal => refusal);

    /// <summary>The check itself, for an operation that already has its context.</summary>
    public async Task<Result<Actor>> CheckAsync(AppDb db, Caller caller, Access access)
    {
        if (caller.SessionHash is null)
        {
            return Reason.NotSignedIn;
        }

        var (seenAfter, visitSeenAfter, createdAfter) = LimitsNow();
        var rows = await _rolesOfSession(db, caller.SessionHash, seenAfter, visitSeenAfter, createdAfter);
        if (rows is not [var found, ..])
        {
            return Reason.NotSignedIn;
        }

        var now = clock.GetUtcNow();
        var session = found.Session;
        if (!access.HasFlag(Access.Unattended) && now - session.LastSeenAt >= _activityGrain)
        {
            await NoteActivityAsync(db, session, caller, now);
        }

        var factors = new UserFactors(session.User, found.HasAuthenticator, found.HasPasskey);
        var policy = new Policy([found.Everyone, .. rows.Select(row => row.Role).OfType<Role>()]);
        var actor = new Actor(caller, session, factors, policy, now);
        return Judge(actor, access);
    }

    private (DateTimeOffset SeenAfter, DateTimeOffset VisitSeenAfter, DateTimeOffset CreatedAfter) LimitsNow()
    {
        var now = clock.GetUtcNow();
        return (now - settings.SessionIdleLimit, now - VisitIdleLimit, now - settings.SessionLifetime);
    }

    private Task<TResult> CheckAndWriteAsync<TResult>(
        Caller caller, Access access, WriteScope also, Func<AppDb, Actor, Task<TResult>> write, Func<Refusal, TResult> refuse)
        where TResult : Result
    {
        var isByStaff = (access & (Access.Admin | Access.Staff)) != 0;
        return isByStaff ? WriteAsStaffAsync(caller, access, write, refuse) : WriteAsUserAsync(caller, access, also, write, refuse);
    }

    private async Task<TResult> WriteAsStaffAsync<TResult>(
        Caller caller, Access access, Func<AppDb, Actor, Task<TResult>> write, Func<Refusal, TResult> refuse)
    {
        // Asked first, so that nobody stops the whole site just to be refused.
        var early = await RequireAsync(caller, access);
        if (early.Refusal is { } notAllowed)
        {
            return refuse(notAllowed);
        }

        return await database.WriteAsync(WriteScope.Site, async db =>
        {
            var check = await CheckAsync(db, caller, access);
            return check.IsRefused(out var refusal, out var actor) ? refuse(refusal) : await write(db, actor);
        });
    }

    private async Task<TResult> WriteAsUserAsync<TResult>(
        Caller caller, Access access, WriteScope also, Func<AppDb, Actor, Task<TResult>> write, Func<Refusal, TResult> refuse)
        where TResult : Result
    {
        if (await OwnerOfAsync(caller) is not { } userId)
        {
            return refuse(new Refusal(Reason.NotSignedIn));
        }

        return await database.WriteAsync(WriteScope.Accounts(userId).And(also), async db =>
        {
            var check = await CheckAsync(db, caller, access);
            if (check.IsRefused(out var refusal, out var actor))
            {
                return refuse(refusal);
            }

            var result = await write(db, actor);
            if (result.Refusal is not null)
            {
                return result;
            }

            var tooOften = await share.CountChangeAsync(db, caller, userId);
            if (tooOften is null)
            {
                return result;
            }

            db.ForgetUnkept();
            return refuse(tooOften);
        });
    }

    /// <summary>A session never changes hands, so this can be asked before its account is locked.</summary>
    private async Task<Guid?> OwnerOfAsync(Caller caller)
    {
        await using var db = database.Open();
        return await db.Sessions.Where(s => s.TokenHash == caller.SessionHash).Select(s => (Guid?)s.UserId).SingleOrDefaultAsync();
    }

    private static Result<Actor> Judge(Actor actor, Access access)
    {
        if (access.HasFlag(Access.Admin) && !actor.User.IsAdmin)
        {
            return Reason.NotAdmin;
        }

        if (access.HasFlag(Access.Staff) && !actor.User.IsStaff)
        {
            return Reason.NotAdmin;
        }

        if (access.HasFlag(Access.OwnLogin) && actor.User.IsLinked)
        {
            return Reason.LinkedAccount;
        }

        if (actor.MustProve && !access.HasFlag(Access.EvenWithWeakProof))
        {
            return Reason.ProofTooWeak;
        }

        if (actor.MustEnrol && !access.HasFlag(Access.EvenBeforeEnrolment))
        {
            return Reason.MustEnrol;
        }

        if (access.HasFlag(Access.RecentProof) && actor.WhatProofLacks is { } lack)
        {
            return lack;
        }

        return actor;
    }

    /// <summary>A user whose change is refused was active all the same.</summary>
    private async Task NoteActivityAsync(AppDb db, Session session, Caller caller, DateTimeOffset now)
    {
        await database.WriteAsideAsync(db, () => db.Sessions
            .Where(s => s.Id == session.Id)
            .ExecuteUpdateAsync(set => set
                .SetProperty(s => s.LastSeenAt, now)
                .SetProperty(s => s.IpAddress, caller.IpAddress)));
        if (db.Database.CurrentTransaction is not null)
        {
            await db.KeepDespiteRefusalAsync();
        }
    }

    /// <param name="Membership">Reading it is what fills the user's <see cref="User.Memberships"/>.</param>
    private sealed record SessionRole(Session Session, Role Everyone, Role? Role, Membership? Membership, bool HasAuthenticator, bool HasPasskey);
}
