using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Features.Sessions;

/// <summary>
/// Browsers that have completed a sign-in to an account. That skips no factor; strangers' failures just do not hold
/// them up.
/// </summary>
internal static class FamiliarBrowsers
{
    private const int MostPerAccount = 20;

    public static Task<bool> IsFamiliarAsync(AppDb db, Guid userId, Caller caller) =>
        db.FamiliarBrowsers.AnyAsync(b => b.UserId == userId && b.BrowserHash == caller.BrowserHash);

    /// <summary>Makes the browser familiar, at the cost of the longest unused if need be.</summary>
    public static async Task<(FamiliarBrowser Browser, bool IsNew)> RememberAsync(
        AppDb db, Guid userId, Caller caller, DateTimeOffset now)
    {
        var known = await db.FamiliarBrowsers.OrderByDescending(b => b.LastSignInAt).Where(b => b.UserId == userId).ToListAsync();
        if (known.Find(b => b.BrowserHash == caller.BrowserHash) is { } current)
        {
            current.LastSignInAt = now;
            return (current, IsNew: false);
        }

        var added = new FamiliarBrowser { UserId = userId, BrowserHash = caller.BrowserHash, LastSignInAt = now };
        db.RemoveRange(known.Skip(MostPerAccount - 1));
        db.Add(added);
        return (added, IsNew: true);
    }

    public static Task ForgetAsync(AppDb db, Guid userId, Caller caller) =>
        db.FamiliarBrowsers.Where(b => b.UserId == userId && b.BrowserHash == caller.BrowserHash).ExecuteDeleteAsync();
}
