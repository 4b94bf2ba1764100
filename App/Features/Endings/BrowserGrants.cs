using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Features.Endings;

/// <summary>Gives and finds a <see cref="BrowserGrant"/>. It is here because an ending spares its own browser with one.</summary>
internal static class BrowserGrants
{
    private const int MostPerKind = 20;

    /// <summary>At the cost of the oldest if need be. The write's scope must have the account.</summary>
    public static async Task GiveAsync(AppDb db, Guid userId, string browserHash, GrantKind kind, DateTimeOffset now)
    {
        var given = await db.BrowserGrants.Where(g => g.UserId == userId && g.Kind == kind).OrderByDescending(g => g.GrantedAt).ToListAsync();
        if (given.Find(g => g.BrowserHash == browserHash) is { } own)
        {
            own.GrantedAt = now;
            return;
        }

        var added = new BrowserGrant { UserId = userId, BrowserHash = browserHash, Kind = kind, GrantedAt = now };
        db.RemoveRange(given.Skip(MostPerKind - 1));
        db.Add(added);

        // A later ending in this write deletes past the tracker, so it must find the row and leave nothing tracked.
        await db.SaveChangesAsync();
        db.Entry(added).State = EntityState.Detached;
    }

    public static Task<bool> HasAsync(AppDb db, Guid userId, Caller caller, GrantKind kind, DateTimeOffset now)
    {
        var givenAfter = now - LifetimeOf(kind);
        return db.BrowserGrants.AnyAsync(g =>
            g.UserId == userId && g.BrowserHash == caller.BrowserHash && g.Kind == kind && g.GrantedAt > givenAfter);
    }

    /// <summary>A readmission lasts as long as the browser keeps its cookie. The others are for a sign-in that is under way.</summary>
    private static TimeSpan LifetimeOf(GrantKind kind) => TimeSpan.FromDays(kind == GrantKind.Readmitted ? 400 : 1);
}
