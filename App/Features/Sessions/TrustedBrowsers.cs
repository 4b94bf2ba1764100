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

    /// <summary>The policy is asked each time, so that a new role or rule holds at once. The user's roles must be loaded.</summary>
    public static async Task<bool> IsTrustedAsync(AppDb db, User user, Caller caller, DateTimeOffset now) =>
        await Of(db, user.Id, now).Where(b => b.BrowserHash == caller.BrowserHash).Select(b => b.TrustedUntil).SingleOrDefaultAsync() is { } until
        && await Policy.LoadAsync(db) is var policy
        && policy.AllowsTrust(user)

        // Trust from before a demand for a passkey may have been earned with a code.
        && !(policy.PasskeyDeadlineFor(user) is { } deadline && deadline <= now && deadline > until - Lifetime);

    public static Task VoidAllAsync(AppDb db, Guid userId) => VoidAsync(db.FamiliarBrowsers.Where(b => b.UserId == userId));

    public Task<Result<List<TrustedBrowser>>> ListAsync(Caller caller) => guard.ReadAsync<List<TrustedBrowser>>(caller, Access.SignedIn, async (db, actor) =>
        !(await Policy.LoadAsync(db)).AllowsTrust(actor.User)
            ? []
            : await Of(db, actor.User.Id, actor.CheckedAt).OrderByDescending(b => b.TrustedUntil)
                .Select(b => new TrustedBrowser(b.BrowserHash, b.Name ?? "", b.TrustedUntil!.Value, b.BrowserHash == caller.BrowserHash))
                .ToListAsync());

    public Task<Result> RevokeAsync(Caller caller, string id) => guard.WriteAsync(caller, Access.SignedIn, async (db, actor) =>
    {
        if (await VoidAsync(Of(db, actor.User.Id, actor.CheckedAt).Where(b => b.BrowserHash == id)) > 0)
        {
            await audit.RecordAsync(db, AuditKind.TrustRevoked, actor.User.Id, caller);
        }

        return Result.Done;
    });

    private static IQueryable<FamiliarBrowser> Of(AppDb db, Guid userId, DateTimeOffset now) => db.FamiliarBrowsers.Where(b => b.UserId == userId && b.TrustedUntil > now);

    private static Task<int> VoidAsync(IQueryable<FamiliarBrowser> browsers) => browsers.ExecuteUpdateAsync(set => set.SetProperty(b => b.TrustedUntil, (DateTimeOffset?)null));
}
