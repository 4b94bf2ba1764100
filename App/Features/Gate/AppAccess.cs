using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Sessions;
using TwoFactorBlazor.Infrastructure;
using TwoFactorBlazor.Infrastructure.Data;

namespace TwoFactorBlazor.Features.Gate;

/// <summary>Who may open which app. The gate, the ticket and the home page all ask here.</summary>
internal sealed class AppAccess(SessionGuard guard, Settings settings)
{
    public IReadOnlyList<GuardedApp> All => settings.Apps;

    public GuardedApp? Find(string? key) => settings.Apps.FirstOrDefault(app => app.Key == key);

    /// <summary>The apps that the caller's roles open.</summary>
    public async Task<Result<List<GuardedApp>>> ListAsync(Caller caller)
    {
        if (settings.Apps.Count == 0)
        {
            return new List<GuardedApp>();
        }

        return await guard.ReadAsync<List<GuardedApp>>(caller, Access.SignedIn, async (db, actor) =>
        {
            var groups = await GroupsAsync(db, actor.User);
            return settings.Apps.Where(app => HasRole(app, groups)).ToList();
        });
    }

    public Task<Result<AppIdentity>> AdmitAsync(Caller caller, GuardedApp app) =>
        guard.ReadAsync(caller, Access.SignedIn, (db, actor) => JudgeAsync(db, actor, app));

    public static async Task<Result<AppIdentity>> JudgeAsync(AppDb db, Actor actor, GuardedApp app)
    {
        var groups = await GroupsAsync(db, actor.User);
        if (!HasRole(app, groups))
        {
            return Reason.NoRoleForApp;
        }

        if (app.RequireSecondFactor && !actor.HasSecondFactor)
        {
            return Reason.AppNeedsSecondFactor;
        }

        if (app.RequireSecondFactor && !actor.ProvedSecondFactor)
        {
            return Reason.ProofTooOld;
        }

        var user = actor.User;
        return new AppIdentity(user.Id, user.Email, user.Name, groups, user.ExternalId, user.Username);
    }

    private static bool HasRole(GuardedApp app, List<string> groups) =>
        app.IsOpenToEveryone || app.Roles.Overlaps(groups.Select(User.KeyOf));

    private static async Task<List<string>> GroupsAsync(AppDb db, User user)
    {
        var roles = await db.Memberships
            .Where(m => m.UserId == user.Id)
            .OrderBy(m => m.Role.NameKey)
            .Select(m => m.Role.Name)
            .ToListAsync();
        return user.IsAdmin ? ["Admins", .. roles] : roles;
    }
}
