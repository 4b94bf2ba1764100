using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Rollout;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Features.Sessions;

internal sealed record TrustedBrowser(string Id, string Name, DateTimeOffset Until, bool IsCurrent);

/// <summary>Familiar browsers that the user lets skip the second factor at sign-in, and nowhere else.</summary>
internal sealed class TrustedBrowsers(SessionGuard guard, AuditLog audit)
{
    public static readonly TimeSpan Lifetime = TimeSpan.FromDays(30);

    public static void Trust(FamiliarBrowser browser, Caller caller, FactorKind? earnedWith, DateTimeOffset now)
    {
        browser.TrustedUntil = now + Lifetime;
        browser.TrustedWith = earnedWith;
        browser.Name = $"{caller.Browser}, {caller.IpAddress}";
    }

    /// <summary>Null once the trust has been ended.</summary>
    public static FactorKind? WhatEarned(FamiliarBrowser? browser) => browser?.TrustedUntil is null ? null : browser.TrustedWith;

    /// <summary>The user's roles must be loaded.</summary>
    /// <returns>What earned this browser's trust, or null if it has none.</returns>
    public static async Task<FactorKind?> TrustOfAsync(AppDb db, User user, Caller caller, DateTimeOffset now)
    {
        var trusted = await HonouredAsync(db, user, now);
        return WhatEarned(trusted.Find(browser => browser.BrowserHash == caller.BrowserHash));
    }

    public Task<Result<List<TrustedBrowser>>> ListAsync(Caller caller) =>
        guard.ReadAsync<List<TrustedBrowser>>(caller, Access.SignedIn, async (db, actor) =>
        {
            var trusted = await HonouredAsync(db, actor.User, actor.CheckedAt);
            return trusted.ConvertAll(browser => new TrustedBrowser(
                browser.BrowserHash,
                browser.Name ?? "",
                browser.TrustedUntil.GetValueOrDefault(),
                IsCurrent: browser.BrowserHash == caller.BrowserHash));
        });

    public Task<Result> RevokeAsync(Caller caller, string id) =>
        guard.WriteAsync(caller, Access.SignedIn, async (db, actor) =>
        {
            var revoked = await db.FamiliarBrowsers
                .Where(b => b.UserId == actor.User.Id && b.BrowserHash == id && b.TrustedUntil > actor.CheckedAt)
                .ExecuteUpdateAsync(set => set.SetProperty(b => b.TrustedUntil, (DateTimeOffset?)null));
            if (revoked > 0)
            {
                await audit.RecordAsync(db, AuditKind.TrustRevoked, actor.User.Id, caller);
            }

            return Result.Done;
        });

    /// <summary>The policy is asked each time, so that a new role, rule or deadline holds at once.</summary>
    private static async Task<List<FamiliarBrowser>> HonouredAsync(AppDb db, User user, DateTimeOffset now)
    {
        var browsers = await db.FamiliarBrowsers
            .AsNoTracking()
            .OrderByDescending(b => b.TrustedUntil)
            .Where(b => b.UserId == user.Id && b.TrustedUntil > now)
            .ToListAsync();
        if (browsers.Count == 0)
        {
            return browsers;
        }

        var policy = await Policy.LoadAsync(db);
        return browsers.FindAll(browser => browser.TrustedWith is { } earnedWith && policy.HonoursTrust(user, earnedWith, now));
    }
}
