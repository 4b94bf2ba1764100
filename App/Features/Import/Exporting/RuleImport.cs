using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Administration.Clients;
using TwoFactorBlazor.Features.Administration.Rules;
using TwoFactorBlazor.Features.Endings;
using TwoFactorBlazor.Features.Rollout;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Features.Import.Exporting;

/// <summary>Brings over the rules in an export of ours. They come before its accounts, so that none is ever without its rule.</summary>
internal sealed class RuleImport(Revoker revoker, AuditLog audit, TimeProvider clock)
{
    public static async Task CheckAsync(AppDb db, ImportPlan plan)
    {
        if (plan.Rules.Count == 0)
        {
            return;
        }

        var here = await db.Roles.AsNoTracking().WithRule().ToListAsync();
        var all = here.Select(ExportedRule.Of).Concat(plan.Rules).DistinctBy(rule => (rule.Client, User.KeyOf(rule.Role)));
        if (all.Count(rule => !IsForEveryone(rule)) > RolePolicies.MostRoles)
        {
            throw new ImportException(ProblemCode.TooManyRules, RolePolicies.MostRoles);
        }

        plan.Rules.ForEach(rule => plan.AddRoles(rule.Client, [rule.Role]));
        var names = plan.Rules.Select(rule => rule.Client is null ? rule.Role : $"{rule.Role} ({rule.Client})");
        plan.Notes.Add(new Note(NoteCode.RulesComeOver, names));
    }

    public static bool IsForEveryone(ExportedRule rule) => rule.Client is null && User.KeyOf(rule.Role) == "everyone";

    public async Task WriteAsync(AppDb db, ImportRun run)
    {
        foreach (var client in run.Plan.EndedClients)
        {
            await ClientConnections.KeepVoidTimeAsync(db, client.Id, client.SignInsEndedAt);
        }

        if (run.Plan.Rules.Count == 0)
        {
            return;
        }

        await revoker.EndForEverybodyAsync(db, Occasion.RulesAboutToChange, run.By);
        var roles = await BatchRoles.LoadAsync(db, audit, run.By, run.Plan.Rules.Select(rule => rule.Role));
        foreach (var rule in run.Plan.Rules)
        {
            var role = await roles.FindOrAddAsync(rule.Client, rule.Role);
            var hasChanged = rule.Tighten(role);
            if (hasChanged)
            {
                await RuleVersions.RaiseAsync(db, role, clock.GetUtcNow());
                await audit.RecordByAsync(db, AuditKind.PolicyChanged, run.By.UserId, subjectId: null, run.By.Origin, $"{role.Name}: from an export");
            }
        }
    }
}
