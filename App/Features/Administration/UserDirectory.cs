using TwoFactorBlazor.Features.Endings;
using TwoFactorBlazor.Features.Factors;
using TwoFactorBlazor.Features.Rollout;
using TwoFactorBlazor.Features.Sessions;
using TwoFactorBlazor.Infrastructure.Data;

namespace TwoFactorBlazor.Features.Administration;

/// <summary>
/// Finds users for admins. Pages go by address rather than by offset, so a deep page costs no more than the first.
/// </summary>
internal sealed class UserDirectory(SessionGuard guard, GuessBudget budget, Unlocks unlocks, OpenResets resets)
{
    public Task<Result<Page<UserRow>>> SearchAsync(Caller caller, UserFilter filter, string after) => guard.ReadAsync<Page<UserRow>>(caller, Access.Admin, async (db, admin) =>
    {
        var policy = await Policy.LoadAsync(db);
        return new Page<UserRow>(await UserRow.LoadAsync(db, await filter.NarrowAsync(db, filter.Apply(db, policy, admin.CheckedAt)), policy, admin.CheckedAt, Page<UserRow>.Size + 1, after));
    });

    public Task<Result<UserDetail>> GetAsync(Caller caller, Guid userId) => guard.ReadAsync<UserDetail>(caller, Access.Admin, async (db, admin) =>
        await UserRow.LoadAsync(db, db.Users.Where(u => u.Id == userId), await Policy.LoadAsync(db), admin.CheckedAt, 1) is not [var row]
            ? Reason.NoSuchUser
            : new UserDetail(
                row,
                await FactorSummary.ListAsync(db, userId),
                await SessionSummary.ListAsync(guard.LiveSessions(db), userId, admin.SessionId),
                await unlocks.StateOfAsync(db, row.User),
                await budget.IsClosedAsync(db, userId),
                (await resets.OfUserAsync(db, userId))?.State));
}
