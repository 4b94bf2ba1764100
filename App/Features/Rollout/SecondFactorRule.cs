using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Infrastructure.Data;

namespace TwoFactorBlazor.Features.Rollout;

/// <summary>Who has a second factor, and who must.</summary>
internal static class SecondFactorRule
{
    public static bool IsRequiredOf(User user) => user.IsAdmin;

    public static Task<bool> HasSecondFactorAsync(this AppDb db, Guid userId) => db.Authenticators.AnyAsync(a => a.UserId == userId);
}
