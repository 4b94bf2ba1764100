using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Rollout;
using TwoFactorBlazor.Infrastructure;
using TwoFactorBlazor.Infrastructure.Data;

namespace TwoFactorBlazor.Features.Sessions;

/// <summary>The check that opens every operation of a signed-in user.</summary>
internal sealed class SessionGuard(Database database, Settings settings, TimeProvider clock)
{
    public static readonly TimeSpan ProofLifetime = TimeSpan.FromMinutes(5);

    private static readonly TimeSpan _activityGrain = TimeSpan.FromSeconds(30);

    public IQueryable<Session> LiveSessions(AppDb db)
    {
        var now = clock.GetUtcNow();
        var (seenAfter, createdAfter) = (now - settings.SessionIdleLimit, now - settings.SessionLifetime);
        return db.Sessions.Where(session => session.LastSeenAt > seenAfter && session.CreatedAt > createdAfter);
    }

    public Task<Result<Actor>> RequireAsync(Caller caller, Access access) =>
        ReadAsync<Actor>(caller, access, (_, actor) => Task.FromResult<Result<Actor>>(actor));

    public async Task<Result<T>> ReadAsync<T>(Caller caller, Access access, Func<AppDb, Actor, Task<Result<T>>> read)
        where T : notnull
    {
        await using var db = database.Open();
        return (await CheckAsync(db, caller, access)).IsRefused(out var refusal, out var actor) ? refusal : await read(db, actor);
    }

    /// <summary>Checks and writes in one transaction, so a session that has just been ended cannot slip a change in.</summary>
    public Task<Result<T>> WriteAsync<T>(Caller caller, Access access, Func<AppDb, Actor, Task<Result<T>>> write)
        where T : notnull =>
        database.WriteAsync(async db =>
            (await CheckAsync(db, caller, access)).IsRefused(out var refusal, out var actor) ? refusal : await write(db, actor));

    /// <inheritdoc cref="WriteAsync{T}"/>
    public Task<Result> WriteAsync(Caller caller, Access access, Func<AppDb, Actor, Task<Result>> write) =>
        database.WriteAsync(async db =>
            (await CheckAsync(db, caller, access)).IsRefused(out var refusal, out var actor) ? refusal : await write(db, actor));

    private async Task<Result<Actor>> CheckAsync(AppDb db, Caller caller, Access access)
    {
        var found = caller.SessionHash is null
            ? null
            : await LiveSessions(db).Include(s => s.User.Roles).Where(s => s.TokenHash == caller.SessionHash)
                .Select(s => new { Session = s, HasAuthenticator = s.User.Authenticators.Any(), HasPasskey = s.User.Passkeys.Any() })
                .SingleOrDefaultAsync();
        if (found is not { Session: var session })
        {
            return Reason.NotSignedIn;
        }

        var now = clock.GetUtcNow();
        if (now - session.LastSeenAt >= _activityGrain && !access.HasFlag(Access.Unattended))
        {
            await db.Sessions.Where(s => s.Id == session.Id)
                .ExecuteUpdateAsync(set => set.SetProperty(s => s.LastSeenAt, now).SetProperty(s => s.Address, caller.Address));
        }

        var user = session.User;
        var actor = new Actor(session, new Holder(user, found.HasAuthenticator || found.HasPasskey, found.HasPasskey), await Policy.LoadAsync(db), now);
        return access.HasFlag(Access.Admin) && !user.IsAdmin ? Reason.NotAdmin
            : actor.MustEnrol && !access.HasFlag(Access.EvenBeforeEnrolment) ? Reason.MustEnrol
            : access.HasFlag(Access.RecentProof) && now - session.ProvedAt > ProofLifetime ? Reason.ProofTooOld
            : actor;
    }
}
