using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Rollout;
using TwoFactorBlazor.Features.Sessions;
using TwoFactorBlazor.Infrastructure.Data;

namespace TwoFactorBlazor.Features.Administration;

internal sealed record RoleShare(Role Role, Share Share);

/// <param name="Roles">The role for everybody comes first.</param>
/// <param name="Days">The last 180 days, ending with the moment of the count.</param>
internal sealed record AdoptionFigures(Share Admins, List<RoleShare> Roles, List<AdoptionDay> Days);

internal sealed class Adoption(SessionGuard guard, LastCount<AdoptionFigures> last)
{
    private const int ChartDays = 180;

    /// <param name="lastWillDo">See <see cref="LastCount{T}"/>.</param>
    public Task<Result<AdoptionFigures>> GetAsync(Caller caller, bool lastWillDo = false) =>
        guard.ReadAsync<AdoptionFigures>(caller, Access.Admin, async (db, admin) =>
            await CountAsync(db, admin.CheckedAt, lastWillDo));

    public async Task<AdoptionFigures> CountAsync(AppDb db, DateTimeOffset now, bool lastWillDo)
    {
        var (figures, _) = await last.GetAsync(lastWillDo, () => CountAsync(db, now));
        return figures;
    }

    private static async Task<AdoptionFigures> CountAsync(AppDb db, DateTimeOffset now)
    {
        List<RoleShare> roles = [];
        var all = db.Roles.AsNoTracking().OrderBy(r => r.Id != Role.EveryoneId).ThenBy(r => r.NameKey);
        foreach (var role in await all.ToListAsync())
        {
            roles.Add(new RoleShare(role, await Share.OfAsync(db.Users.InRole(role.Id))));
        }

        var today = DateOnly.FromDateTime(now.UtcDateTime);
        var first = today.AddDays(-ChartDays);
        var days = await db.AdoptionDays
            .Where(d => d.Day > first && d.Day < today)
            .OrderBy(d => d.Day)
            .ToListAsync();
        days.Add(new AdoptionDay { Day = today, Users = roles[0].Share.Users, Enrolled = roles[0].Share.Enrolled });
        return new AdoptionFigures(await Share.OfAsync(db.ActiveAdmins()), roles, days);
    }
}
