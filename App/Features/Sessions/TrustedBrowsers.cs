using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Rollout;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;

namespace TwoFactorBlazor.Features.Sessions;

internal sealed record TrustedBrowser(string Id, string Name, DateTimeOffset Until, bool IsCurrent);

/// <summary>Familiar browsers that the user lets skip the second factor at sign-in, and nowhere else.</summary>
internal sealed class TrustedBrowsers(SessionGuard guard, AuditLog audit)
{
    public static readonly TimeSpan Lifetime = TimeSpan.FromDays(30);

    public static void Trust(FamiliarBrowser browser, Caller caller, ProofKind earnedWith, DateTimeOffset now)
    {
        browser.TrustedUntil = now + Lifetime;
        browser.TrustedWith = earnedWith;
        browser.Name = $"{caller.Browser}, {caller.Address}";
    }

    /// <summary>The second factor that earned it, or only the password once the trust has been ended.</summary>
    public static ProofKind WhatTrustRestsOn(FamiliarBrowser browser) =>
        browser is { TrustedUntil: not null, TrustedWith: { } earnedWith } ? earnedWith : ProofKind.Password;

    /// <summary>The user's roles must be loaded.</summary>
    /// <returns>What earned this browser's trust, or null if it has none.</returns>
    public static async Task<ProofKind?> TrustOfAsync(AppDb db, User user, Caller caller, DateTimeOffset now)
    {
        var trusted = await HonouredAsync(db, user, now);
        return trusted.Find(browser => browser.BrowserHash == caller.BrowserHash) is { } own ? WhatTrustRestsOn(own) : null;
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
            var revoked = await Unexpired(db, actor.User.Id, actor.CheckedAt)
                .Where(b => b.BrowserHash == id)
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
        var browsers = await Unexpired(db, user.Id, now)
            .AsNoTracking()
            .OrderByDescending(b => b.TrustedUntil)
            .ToListAsync();
        if (browsers.Count == 0)
        {
            return browsers;
        }

        var policy = await Policy.LoadAsync(db);
        return browsers.FindAll(browser => policy.HonoursTrust(user, WhatTrustRestsOn(browser), now));
    }

    private static IQueryable<FamiliarBrowser> Unexpired(AppDb db, Guid userId, DateTimeOffset now) =>
        db.FamiliarBrowsers.Where(b => b.UserId == userId && b.TrustedUntil > now);
}
