using System.Text.Json.Nodes;
using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Import.Judging;
using TwoFactorBlazor.Features.Rollout;
using TwoFactorBlazor.Features.SecondStep.Messages;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Features.SecondStep.Rosters;

/// <summary>A client's rules, under names that its adapter can work out from what the app calls its roles.</summary>
internal static class RosterRules
{
    public static async Task<JsonObject> OfAsync(AppDb db, string clientId)
    {
        var roles = await db.Roles.AsNoTracking().WithRule().Where(r => r.ClientId == clientId || r.Id == Role.EveryoneId).ToListAsync();
        var rules = new JsonObject();

        // Where names that differ here look alike to an adapter, it must ask us as soon as any of them would.
        foreach (var alike in roles.SelectMany(NamesOf, (role, name) => (Role: role, Name: name)).GroupBy(each => each.Name, each => each.Role))
        {
            var from = alike.SelectMany(role => new[] { role.RequiredFrom, role.PasskeyRequiredFrom }).Min();
            rules[alike.Key] = new JsonObject
            {
                ["version"] = TokenWriter.Seconds(alike.Max(role => role.RuleVersion)),
                ["from"] = from is null ? null : TokenWriter.Seconds(from),
            };
        }

        return rules;
    }

    public static IEnumerable<string> NamesOf(Role role) => role.Id == Role.EveryoneId ? ["everyone"] : RoleNames.InRoster(role.Name);
}
