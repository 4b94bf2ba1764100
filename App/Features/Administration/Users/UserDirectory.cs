using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Endings;
using TwoFactorBlazor.Features.Factors;
using TwoFactorBlazor.Features.Rollout;
using TwoFactorBlazor.Features.Sessions;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Features.Administration.Users;

/// <summary>
/// Finds users for admins and the help desk. Pages go by label rather than by offset, so a deep page costs no more than the first.
/// </summary>
internal sealed class UserDirectory(SessionGuard guard, GuessBudget budget, Unlocks unlocks, OpenResets resets)
{
    public Task<Result<Page<UserRow>>> SearchAsync(Caller caller, UserFilter filter, User? after = null) =>
        guard.ReadAsync<Page<UserRow>>(caller, Access.Staff, async (db, admin) =>
        {
            var policy = await Policy.LoadAsync(db);
            var users = await filter.NarrowAsync(db, filter.Apply(db, policy, admin.CheckedAt));
            var rows = await UserRow.LoadAsync(db, users, policy, admin.CheckedAt, Page<UserRow>.Size + 1, after);
            return new Page<UserRow>(rows);
        });

    public Task<Result<UserDetail>> GetAsync(Caller caller, Guid userId) =>
        guard.ReadAsync<UserDetail>(caller, Access.Staff, async (db, admin) =>
        {
            var policy = await Policy.LoadAsync(db);
            var rows = await UserRow.LoadAsync(
                db,
                db.Users.Where(u => u.Id == userId),
                policy,
                admin.CheckedAt,
                count: 1);
            if (rows is not [var row])
            {
                return Reason.NoSuchUser;
            }

            var reset = await resets.OfUserAsync(db, userId);
            var twinId = row.User.BlockedAt is null ? null : row.User.ClientLogin?.TwinOfId;
            var misspelt = db.Users.AsNoTracking().ProbablyMisspelt();

            // A visit is only a way to a client's session, and may have passed nothing.
            var sessions = guard.LiveSessions(db).Where(s => !s.IsVisit);
            return new UserDetail(
                row,
                await FactorSummary.ListAsync(db, userId),
                await SessionSummary.ListAsync(sessions, userId, admin.SessionId),
                await unlocks.StateOfAsync(db, row.User),
                await budget.IsClosedAsync(db, userId),
                reset?.State)
            {
                ImportedTwin = twinId is null ? null : await misspelt.SingleOrDefaultAsync(u => u.Id == twinId),
                IsProbablyMisspelt = await misspelt.AnyAsync(u => u.Id == userId),
            };
        });
}
