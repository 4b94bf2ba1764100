using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Infrastructure.Mail;

/// <summary>
/// A link's time runs from when its mail goes out, so that a mail server that was down delivers no dead ones.
/// </summary>
internal static class MailedLinks
{
    public static async Task StartLifetimesAsync(AppDb db, Guid mailId, DateTimeOffset sentAt)
    {
        var links = await db.Links.Where(l => l.MailId == mailId).ToListAsync();
        foreach (var link in links)
        {
            var expiresAt = sentAt + Link.LifetimeOf(link.Purpose);
            link.ExpiresAt = expiresAt;
            if (link.Purpose == LinkPurpose.ConfirmReset)
            {
                await db.Resets
                    .Where(r => r.OpenFor == link.UserId && r.MailId == mailId)
                    .ExecuteUpdateAsync(set => set.SetProperty(r => r.ExpiresAt, expiresAt));
            }
        }
    }
}
