using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Administration.Rules;
using TwoFactorBlazor.Features.Rollout;
using TwoFactorBlazor.Features.Sessions;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;
using TwoFactorBlazor.Infrastructure.Mail;

namespace TwoFactorBlazor.Features.Administration.Users;

/// <summary>What a bulk change would do. Carrying it out touches nobody but these.</summary>
/// <param name="Chosen">How many accounts were picked, including those that it leaves alone.</param>
/// <param name="Unknown">Addresses that have no account.</param>
internal sealed record BulkPlan(BulkAction Action, List<Guid> UserIds, int Chosen, List<string> Unknown, Impact Impact)
{
    /// <summary>How many it leaves alone, for each reason.</summary>
    public Dictionary<BulkSkip, int> Skipped { get; init; } = [];
}

/// <summary>Changes many accounts in short transactions, so that people can sign in meanwhile.</summary>
internal sealed class BulkChanges(
    SessionGuard guard,
    Database database,
    AccountChanges accounts,
    Outbox outbox,
    AuditLog audit)
{
    private const int BatchSize = 25;

    public Task<Result<BulkPlan>> PreviewAsync(Caller caller, BulkSelection selection, BulkAction action) =>
        guard.ReadAsync<BulkPlan>(caller, Access.Admin, async (db, admin) =>
        {
            if (await ObjectionAsync(db, action, admin.CheckedAt) is { } objection)
            {
                return objection;
            }

            if (selection is { Filter: null, Names: [], UserIds: [], Unreadable: [] })
            {
                return Reason.NobodyChosen;
            }

            return await PlanAsync(db, selection, action, admin.CheckedAt);
        });

    /// <summary>Returns how many it changed. If it is cut short, doing it again finishes a change of roles or dates.</summary>
    public async Task<Result<int>> ApplyAsync(Caller caller, BulkPlan plan, Action<int> reportDone)
    {
        var session = await guard.RequireAsync(caller, Access.AdminChange);
        if (session.Refusal is { } notAllowed)
        {
            return notAllowed;
        }

        var changed = 0;
        foreach (var batch in plan.UserIds.Chunk(BatchSize))
        {
            var written = await database.WriteAndYieldAsync(db => ApplyToBatchAsync(db, caller, plan.Action, batch));
            if (written.IsRefused(out var refusal, out var count))
            {
                return refusal;
            }

            changed += count;
            reportDone(changed);
        }

        return changed;
    }

    private static async Task<Reason?> ObjectionAsync(AppDb db, BulkAction action, DateTimeOffset now)
    {
        if (action.NeedsRole && !await db.Roles.Of(clientId: null).AnyAsync(r => r.Id == action.RoleId))
        {
            return Reason.NoSuchRole;
        }

        var isAhead = action.Until is { } until && until > now;
        return action.Kind == BulkKind.Extend && !isAhead ? Reason.DateNotInFuture : null;
    }

    private static async Task<BulkPlan> PlanAsync(AppDb db, BulkSelection selection, BulkAction action, DateTimeOffset now)
    {
        var policy = await Policy.LoadAsync(db);
        var users = await selection.FindAsync(db, policy, now);
        var unknown = selection.Names.ToHashSet();
        var impact = new Impact(Members: 0, AtOnce: 0, Later: 0, Released: 0);
        List<Guid> ids = [];
        Dictionary<BulkSkip, int> skipped = [];
        await foreach (var factors in users.AsNoTracking().WithFactors().AsAsyncEnumerable())
        {
            unknown.ExceptWith([factors.User.LoginName, factors.User.Email!]);
            if (action.WhyNotFor(factors, policy, now) is { } why)
            {
                skipped[why] = skipped.GetValueOrDefault(why) + 1;
                continue;
            }

            ids.Add(factors.User.Id);
            impact = WithEffectOn(factors, impact, action, policy, now);
        }

        var chosen = ids.Count + skipped.Values.Sum();
        return new BulkPlan(action, ids, chosen, [.. selection.Unreadable, .. unknown], impact with { Members = ids.Count }) { Skipped = skipped };
    }

    private static Impact WithEffectOn(
        UserFactors factors, Impact impact, BulkAction action, Policy policy, DateTimeOffset now)
    {
        var before = policy.UnmetBy(factors, now);
        var keptApp = policy.PasskeyDeadlineFor(factors.User) is null;
        action.TryOn(factors.User, now);

        var hasBoth = factors is { HasAuthenticator: true, HasPasskey: true };
        if (hasBoth && keptApp && policy.PasskeyDeadlineFor(factors.User) is not null)
        {
            return impact with { LoseApp = impact.LoseApp + 1 };
        }

        return impact.With(before, policy.UnmetBy(factors, now), now);
    }

    /// <summary>The proof may age meanwhile, but the session and the rights must last.</summary>
    private async Task<Result<int>> ApplyToBatchAsync(AppDb db, Caller caller, BulkAction action, Guid[] userIds)
    {
        var session = await guard.CheckAsync(db, caller, Access.Admin);
        if (session.IsRefused(out var refusal, out var admin))
        {
            return refusal;
        }

        if (await ObjectionAsync(db, action, admin.CheckedAt) is { } objection)
        {
            return objection;
        }

        var policy = await Policy.LoadAsync(db);
        var users = await db.Users.Where(u => userIds.Contains(u.Id)).WithFactors().ToListAsync();
        var concerned = users.FindAll(factors => action.WhyNotFor(factors, policy, admin.CheckedAt) is null);
        foreach (var factors in concerned)
        {
            await ApplyAsync(db, action, factors.User, policy.UnmetBy(factors, admin.CheckedAt), admin);
        }

        return concerned.Count;
    }

    private Task ApplyAsync(AppDb db, BulkAction action, User user, Demand? demand, Actor admin)
    {
        var held = StaleForms.RoleIdsOf(user);
        return action.Kind switch
        {
            BulkKind.AddRole => accounts.SetRolesAsync(db, user, [.. held, action.RoleId], admin.Initiator),
            BulkKind.RemoveRole => accounts.SetRolesAsync(db, user, [.. held.Except([action.RoleId])], admin.Initiator),
            BulkKind.Extend => accounts.ExtendAsync(db, user, action.Until, admin.Initiator),
            BulkKind.Remind => RemindAsync(db, user, demand!, admin),
            _ => accounts.InviteAgainAsync(db, user, admin.Initiator, isBulk: true),
        };
    }

    private Task RemindAsync(AppDb db, User user, Demand demand, Actor admin)
    {
        var now = admin.CheckedAt;
        var letter = demand.IsDue(now) ? ReminderLetters.Overdue(demand) : ReminderLetters.SetUp(demand, demand.DaysLeft(now));
        outbox.Add(db, user, letter, isBulk: true);
        return audit.RecordByAsync(db, AuditKind.ReminderSent, admin.User.Id, user.Id, admin.Initiator.Origin);
    }
}
