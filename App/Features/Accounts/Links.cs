using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Keys;

namespace TwoFactorBlazor.Features.Accounts;

/// <summary>Single-use links. Looking one up changes nothing, because mail scanners open them.</summary>
internal sealed class Links(Database database, TimeProvider clock)
{
    /// <summary>Stores a link that carries nothing but its purpose and account, and returns its token.</summary>
    public string Issue(AppDb db, LinkPurpose purpose, Guid? userId, TimeSpan lifetime)
    {
        var token = Tokens.New();
        db.Add(new Link { TokenHash = Tokens.Hash(token), Purpose = purpose, UserId = userId, ExpiresAt = clock.GetUtcNow() + lifetime });
        return token;
    }

    public async Task<Result<Link>> FindAsync(string? token, params LinkPurpose[] purposes)
    {
        var hash = Tokens.Hash(token?.Trim() ?? "");
        await using var db = database.Open();
        var link = await Unexpired(db).Include(l => l.User).SingleOrDefaultAsync(l => l.TokenHash == hash);
        return link is not null && purposes.Contains(link.Purpose) ? link : Reason.LinkInvalid;
    }

    /// <summary>Uses the link up. False when it is already used, voided or expired.</summary>
    public async Task<bool> TrySpendAsync(AppDb db, Link link) =>
        await Unexpired(db).Where(l => l.TokenHash == link.TokenHash).ExecuteDeleteAsync() == 1;

    /// <summary>Voids an account's links, once the password or address that they relied on has changed.</summary>
    public static Task VoidAllAsync(AppDb db, Guid userId) => db.Links.Where(l => l.UserId == userId).ExecuteDeleteAsync();

    public static string PathWith(string path, string token) => $"{path}?token={token}";

    public IQueryable<Link> Unexpired(AppDb db)
    {
        var now = clock.GetUtcNow();
        return db.Links.Where(l => l.ExpiresAt > now);
    }
}
