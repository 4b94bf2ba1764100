using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;
using TwoFactorBlazor.Infrastructure.Keys;

namespace TwoFactorBlazor.Features.Accounts;

/// <summary>A link that has just been stored, with the token that only its mail will hold.</summary>
internal sealed record NewLink(Link Row, string Token);

/// <summary>Single-use links. Looking one up changes nothing, because mail scanners open them.</summary>
internal sealed class Links(Database database, TimeProvider clock)
{
    /// <summary>Whoever mails it sets its <see cref="Link.MailId"/>.</summary>
    public NewLink Issue(AppDb db, LinkPurpose purpose, Guid? userId)
    {
        var token = Tokens.New();
        var link = new Link
        {
            TokenHash = Tokens.Hash(token),
            Purpose = purpose,
            UserId = userId,
            ExpiresAt = clock.GetUtcNow() + Link.LifetimeOf(purpose),
        };
        db.Add(link);
        return new NewLink(link, token);
    }

    public async Task<Result<Link>> FindAsync(string? token, params LinkPurpose[] purposes)
    {
        var hash = Tokens.Hash(token?.Trim() ?? "");
        await using var db = database.Open();
        var link = await Unexpired(db).Include(l => l.User).SingleOrDefaultAsync(l => l.TokenHash == hash);
        if (link is null || !purposes.Contains(link.Purpose))
        {
            return Reason.LinkInvalid;
        }

        return link;
    }

    /// <summary>For a link that is used up later, when the browser that last opened it signs in.</summary>
    public Task NoteBrowserAsync(Link link, Caller caller) => database.WriteAsync(WriteScope.Accounts(link.UserId), db => db.Links
        .Where(l => l.TokenHash == link.TokenHash)
        .ExecuteUpdateAsync(set => set.SetProperty(l => l.BrowserHash, caller.BrowserHash)));

    /// <summary>Uses the link up. False when it is already used, voided or expired.</summary>
    public async Task<bool> TrySpendAsync(AppDb db, Link link) =>
        await Unexpired(db).Where(l => l.TokenHash == link.TokenHash).ExecuteDeleteAsync() == 1;

    /// <summary>The new address that the user has asked for, if any.</summary>
    public Task<string?> UnconfirmedEmailAsync(AppDb db, Guid userId) => Unexpired(db)
        .Where(l => l.UserId == userId && l.Purpose == LinkPurpose.ChangeEmail)
        .Select(l => l.Email)
        .SingleOrDefaultAsync();

    public static string PathWith(string path, string token) => $"{path}?token={token}";

    public IQueryable<Link> Unexpired(AppDb db)
    {
        var now = clock.GetUtcNow();
        return db.Links.Where(l => l.ExpiresAt > now);
    }
}
