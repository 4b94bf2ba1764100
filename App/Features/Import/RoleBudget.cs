using TwoFactorBlazor.Features.Administration;
using TwoFactorBlazor.Infrastructure.Data;

namespace TwoFactorBlazor.Features.Import;

/// <summary>Where a file has more roles than there is room for, keeps those with the most members.</summary>
internal sealed class RoleBudget(HashSet<string> existingKeys)
{
    private const int MostNamed = 10;

    private readonly OrderedDictionary<string, (string Name, int Members)> _wanted = [];

    public void Count(ImportedUser user)
    {
        foreach (var name in user.Roles.Where(name => !existingKeys.Contains(User.KeyOf(name))))
        {
            var (firstName, members) = _wanted.GetValueOrDefault(User.KeyOf(name), (name, 0));
            _wanted[User.KeyOf(name)] = (firstName, members + 1);
        }
    }

    public void Settle(ImportPlan plan)
    {
        // The built-in role for everybody takes no room.
        var most = RolePolicies.MostRoles - (plan.Options.IsLinking ? RolePolicies.RoomForAdmins : 0);
        var room = most - (existingKeys.Count - 1);
        var leftOut = _wanted.Values
            .OrderByDescending(role => plan.Options.IsAdminRole(role.Name))
            .ThenByDescending(role => role.Members)
            .Skip(room)
            .Select(role => role.Name)
            .ToList();
        plan.NewRoles.AddRange(_wanted.Values.Select(role => role.Name).Except(leftOut));
        if (leftOut.Count > 0)
        {
            plan.Notes.Add($"There can be at most {most} roles, so the {leftOut.Count} with the fewest members are left out, such as {string.Join(", ", leftOut.Take(MostNamed))}.");
        }
    }
}
