using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Mail;

namespace TwoFactorBlazor.Features.Accounts;

/// <summary>Mails an account that has no password the link to choose one. It is accepted like a password reset.</summary>
internal sealed class Invitations(Links links, Outbox outbox)
{
    private static readonly TimeSpan _lifetime = TimeSpan.FromDays(7);

    public async Task SendAsync(AppDb db, User user, bool isBulk = false)
    {
        await db.Links.Where(l => l.UserId == user.Id && l.Purpose == LinkPurpose.Invitation).ExecuteDeleteAsync();
        outbox.Add(db, user.Email, AccountLetters.Invitation(links.Issue(db, LinkPurpose.Invitation, user.Id, _lifetime)), isBulk);
    }
}
