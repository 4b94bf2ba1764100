using TwoFactorBlazor.Features.Rollout;
using TwoFactorBlazor.Features.Sessions;
using TwoFactorBlazor.Infrastructure;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Gate;

namespace TwoFactorBlazor.Features.Gate;

/// <summary>The guarded apps, and whether a session may open one.</summary>
internal sealed class AppAccess(SessionGuard guard, Settings settings)
{
    public IReadOnlyList<GuardedApp> All => settings.Apps;

    public GuardedApp? Find(string? key) => settings.Apps.FirstOrDefault(app => app.Key == key);

    /// <summary>The apps that the caller's roles open, in whole or in part.</summary>
    public async Task<Result<List<GuardedApp>>> ListAsync(Caller caller)
    {
        if (settings.Apps.Count == 0)
        {
            return new List<GuardedApp>();
        }

        return await guard.ReadAsync<List<GuardedApp>>(caller, Access.SignedIn, async (db, actor) =>
        {
            var user = await AppIdentity.OfAsync(db, actor, actor.Given);
            return settings.Apps.Where(app => app.AllRules.Any(rule => !rule.IsPublic && user.HasRoleFor(rule))).ToList();
        });
    }

    public Task<Result<List<GuardedApp>>> ListForAdminAsync(Caller caller) =>
        guard.ReadAsync(caller, Access.Admin, (_, _) => Task.FromResult<Result<List<GuardedApp>>>(settings.Apps.ToList()));

    public Task<Result<AppIdentity>> AdmitAsync(Caller caller, GuardedApp app, string target = "/") =>
        guard.ReadAsync(caller, Access.OwnLogin, (db, actor) => JudgeAsync(db, actor, app, target));

    /// <summary>Whether a user on their way to an app is first shown their deadline. They may never open our home page.</summary>
    public async Task<bool> IsPromptDueAsync(Caller caller)
    {
        var session = await guard.RequireAsync(caller, Access.SignedIn);
        return !session.IsRefused(out _, out var actor) && actor.Owed == Owed.Prompt;
    }

    public static async Task<Result<AppIdentity>> JudgeAsync(AppDb db, Actor actor, GuardedApp app, string target)
    {
        var user = await AppIdentity.OfAsync(db, actor, actor.Given);
        var rules = app.RulesFor(RequestPath.Read(target));
        if (Admission.ObjectionTo(user, app, rules, actor.CheckedAt) is { } objection)
        {
            return objection;
        }

        return user;
    }
}
