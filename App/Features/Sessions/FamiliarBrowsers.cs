using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Infrastructure.Data;

namespace TwoFactorBlazor.Features.Sessions;

/// <summary>Browsers that have completed a sign-in to an account. That skips no factor; strangers' failures just do not hold them up.</summary>
internal static class FamiliarBrowsers
{
    private const int MostPerAccount = 20;

    public static Task<bool> IsFamiliarAsync(AppDb db, Guid userId, Caller caller) =>
        db.FamiliarBrowsers.AnyAsync(b => b.UserId == userId && b.BrowserHash == caller.BrowserHash);

    /// <summary>Makes the browser familiar, at the cost of the longest unused if need be. False when it already was.</summary>
    public static async Task<bool> RememberAsync(AppDb db, Guid userId, Caller caller, DateTimeOffset now, bool trust)
    {
        var known = await db.FamiliarBrowsers.Where(b => b.UserId == userId).OrderByDescending(b => b.LastSignInAt).ToListAsync();
        var current = known.Find(b => b.BrowserHash == caller.BrowserHash);
        var isNew = current is null;
        if (current is null)
        {
            db.RemoveRange(known.Skip(MostPerAccount - 1));
            current = db.Add(new FamiliarBrowser { UserId = userId, BrowserHash = caller.BrowserHash, LastSignInAt = now }).Entity;
        }

        current.LastSignInAt = now;
        if (trust)
        {
            (current.TrustedUntil, current.Name) = (now + TrustedBrowsers.Lifetime, $"{caller.Browser}, {caller.Address}");
        }

        return isNew;
    }

    public static Task ForgetAsync(AppDb db, Guid userId, Caller caller) =>
        db.FamiliarBrowsers.Where(b => b.UserId == userId && b.BrowserHash == caller.BrowserHash).ExecuteDeleteAsync();

    public static Task ForgetOthersAsync(AppDb db, Guid userId, Caller caller) =>
        db.FamiliarBrowsers.Where(b => b.UserId == userId && b.BrowserHash != caller.BrowserHash).ExecuteDeleteAsync();
}
