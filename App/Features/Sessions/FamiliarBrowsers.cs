using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Infrastructure.Data;

namespace TwoFactorBlazor.Features.Sessions;

/// <summary>Browsers that have completed a sign-in to an account. They skip no factor; strangers' failures just do not hold them up.</summary>
internal static class FamiliarBrowsers
{
    private const int MostPerAccount = 20;

    public static Task<bool> IsFamiliarAsync(AppDb db, Guid userId, Caller caller) =>
        db.FamiliarBrowsers.AnyAsync(b => b.UserId == userId && b.BrowserHash == caller.BrowserHash);

    /// <summary>Makes the browser familiar, at the cost of the longest unused if need be. False when it already was.</summary>
    public static async Task<bool> RememberAsync(AppDb db, Guid userId, Caller caller, DateTimeOffset now)
    {
        var known = await db.FamiliarBrowsers.Where(b => b.UserId == userId).OrderByDescending(b => b.LastSignInAt).ToListAsync();
        if (known.Find(b => b.BrowserHash == caller.BrowserHash) is { } current)
        {
            current.LastSignInAt = now;
            return false;
        }

        db.RemoveRange(known.Skip(MostPerAccount - 1));
        db.Add(new FamiliarBrowser { UserId = userId, BrowserHash = caller.BrowserHash, LastSignInAt = now });
        return true;
    }

    public static Task ForgetAsync(AppDb db, Guid userId, Caller caller) =>
        db.FamiliarBrowsers.Where(b => b.UserId == userId && b.BrowserHash == caller.BrowserHash).ExecuteDeleteAsync();

    public static Task ForgetOthersAsync(AppDb db, Guid userId, Caller caller) =>
        db.FamiliarBrowsers.Where(b => b.UserId == userId && b.BrowserHash != caller.BrowserHash).ExecuteDeleteAsync();
}
