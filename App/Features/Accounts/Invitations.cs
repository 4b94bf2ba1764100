using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;
using TwoFactorBlazor.Infrastructure.Mail;

namespace TwoFactorBlazor.Features.Accounts;

/// <summary>
/// Mails an account that has no password the link to choose one. It is accepted like a password reset.
/// </summary>
internal sealed class Invitations(Links links, Outbox outbox)
{
    public async Task SendAsync(AppDb db, User user, bool isBulk = false)
    {
        // An earlier mail that is still waiting would bring a dead link.
        var earlier = db.Links.Where(l => l.UserId == user.Id && l.Purpose == LinkPurpose.Invitation);
        await db.Outbox.Where(m => m.NextAttemptAt != null && earlier.Select(l => l.MailId).Contains(m.Id)).ExecuteDeleteAsync();
        await earlier.ExecuteDeleteAsync();
        var link = links.Issue(db, LinkPurpose.Invitation, user.Id);
        link.Row.MailId = outbox.Add(db, user, AccountLetters.Invitation(link.Token), isBulk);
    }
}
