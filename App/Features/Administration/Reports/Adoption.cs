using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Accounts;
using TwoFactorBlazor.Features.Rollout;
using TwoFactorBlazor.Features.Sessions;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Features.Administration.Reports;

internal sealed record RoleShare(Role Role, Share Share)
{
    /// <summary>How many members their client has given a deadline, which no rule here shows. Only a search for roles counts them.</summary>
    public int WithClientsDeadline { get; init; }
}

/// <param name="Listed">The role for everybody, then those with a rule, then the first of the others.</param>
/// <param name="Unlisted">How many of the others are left out.</param>
internal sealed record RoleShares(List<RoleShare> Listed, int Unlisted);

/// <param name="Roles">The role for everybody comes first.</param>
/// <param name="Days">The last 180 days, ending with the moment of the count.</param>
internal sealed record AdoptionFigures(Share Admins, List<RoleShare> Roles, int UnlistedRoles, List<AdoptionDay> Days);

internal sealed class Adoption(SessionGuard guard, LastCount<AdoptionFigures> last)
{
    private const int ChartDays = 180;
    private const int MostWithoutRule = 50;

    /// <param name="lastWillDo">See <see cref="LastCount{T}"/>.</param>
    public Task<Result<AdoptionFigures>> GetAsync(Caller caller, bool lastWillDo = false) =>
        guard.ReadAsync<AdoptionFigures>(caller, Access.Admin, async (db, admin) =>
            await CountAsync(db, admin.CheckedAt, lastWillDo));

    /// <param name="search">Part of a role's name, or empty for all.</param>
    public Task<Result<RoleShares>> FindRolesAsync(Caller caller, string search) =>
        guard.ReadAsync<RoleShares>(caller, Access.Admin, async (db, _) =>
        {
            var key = User.KeyOf(TypedText.Plain(search).Replace('\0', ' ').Trim());
            var found = await SharesOfAsync(db, db.Roles.Where(r => r.NameKey.Contains(key)));
            return found with { Listed = await WithClientsDeadlinesAsync(db, found.Listed) };
        });

    public async Task<AdoptionFigures> CountAsync(AppDb db, DateTimeOffset now, bool lastWillDo)
    {
        var (figures, _) = await last.GetAsync(lastWillDo, () => CountAsync(db, now));
        return figures;
    }

    private static async Task<AdoptionFigures> CountAsync(AppDb db, DateTimeOffset now)
    {
        var (roles, unlisted) = await SharesOfAsync(db, db.Roles);
        var today = DateOnly.FromDateTime(now.UtcDateTime);
        var first = today.AddDays(-ChartDays);
        var days = await db.AdoptionDays
            .Where(d => d.Day > first && d.Day < today)
            .OrderBy(d => d.Day)
            .ToListAsync();
        days.Add(new AdoptionDay { Day = today, Users = roles[0].Share.Users, Enrolled = roles[0].Share.Enrolled });
        return new AdoptionFigures(await Share.OfAsync(db.Users.Where(u => u.IsAdmin)), roles, unlisted, days);
    }

    private static async Task<List<RoleShare>> WithClientsDeadlinesAsync(AppDb db, List<RoleShare> shares)
    {
        var bound = db.Users.Active().Where(u => u.RequiredFrom != null);
        var counts = await bound
            .SelectMany(u => u.Memberships)
            .GroupBy(m => m.RoleId)
            .Select(members => new { RoleId = members.Key, Count = members.Count() })
            .ToDictionaryAsync(role => role.RoleId, role => role.Count);
        counts[Role.EveryoneId] = await bound.CountAsync();

        return shares.ConvertAll(share => share with { WithClientsDeadline = counts.GetValueOrDefault(share.Role.Id) });
    }

    /// <summary>A client may have a role for each of its customers, so not all can be counted and shown at once.</summary>
    private static async Task<RoleShares> SharesOfAsync(AppDb db, IQueryable<Role> roles)
    {
        var withRule = db.Roles.WithRule().Select(r => r.Id);
        var listed = await roles
            .AsNoTracking()
            .OrderBy(r => r.Id != Role.EveryoneId)
            .ThenBy(r => !withRule.Contains(r.Id))
            .ThenBy(r => r.ClientId ?? "")
            .ThenBy(r => r.NameKey)
            .Take(await withRule.CountAsync() + MostWithoutRule)
            .ToListAsync();

        List<RoleShare> shares = [];
        foreach (var role in listed)
        {
            shares.Add(new RoleShare(role, await Share.OfAsync(db.Users.InRole(role.Id))));
        }

        return new RoleShares(shares, await roles.CountAsync() - listed.Count);
    }
}
