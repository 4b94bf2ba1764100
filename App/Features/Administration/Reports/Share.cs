using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Rollout;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Features.Administration.Reports;

/// <summary>Active users, and how many of them have a second factor.</summary>
internal sealed record Share(int Users, int Enrolled)
{
    /// <summary>Those who are disabled, invited or gone. A list of the same users has them too.</summary>
    public int Inactive { get; init; }

    /// <summary>Rounded down, so that 100 means everybody.</summary>
    public int Percent => Users == 0 ? 0 : (int)(100L * Enrolled / Users);

    public static async Task<Share> OfAsync(IQueryable<User> users)
    {
        var active = await users.Active().CountAsync();
        var enrolled = await users.Active().WithSecondFactor().CountAsync();
        return new Share(active, enrolled) { Inactive = Math.Max(0, await users.CountAsync() - active) };
    }
}
