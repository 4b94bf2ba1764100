using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;
using TwoFactorBlazor.Infrastructure.Mail;

namespace TwoFactorBlazor.Features.Accounts;

/// <param name="ClientId">Set for a linked account, whose user signs in there.</param>
internal sealed record BrowserToConfirm(string Email, string? ClientId);

/// <summary>
/// Mailed links by which the owner names one browser as theirs. Opening one only notes the browser. It is used up when that
/// browser signs in, so a mail scanner wastes nothing, and whoever caused the mail gains nothing.
/// </summary>
internal sealed class BrowserLinks(Links links, Outbox outbox, AuditLog audit)
{
    /// <summary>Not while the last one still works, so a day has one such mail.</summary>
    public async Task MailUnlessLiveAsync(AppDb db, User user, LinkPurpose purpose, Caller caller)
    {
        if (await links.Unexpired(db).AnyAsync(l => l.UserId == user.Id && l.Purpose == purpose))
        {
            return;
        }

        var link = links.Issue(db, purpose, user.Id);
        link.Row.MailId = outbox.Add(db, user, AccountLetters.ConfirmBrowser(link.Token, purpose, caller));
    }

    public async Task<Result<BrowserToConfirm>> DescribeAsync(string? token)
    {
        var found = await FindAsync(token);
        return found.IsRefused(out var refusal, out var link) ? refusal : new BrowserToConfirm(link.User!.Label, link.User.ClientId);
    }

    public async Task<Result> OpenAsync(Caller caller, string? token)
    {
        var found = await FindAsync(token);
        if (found.IsRefused(out var refusal, out var link))
        {
            return refusal;
        }

        await links.NoteBrowserAsync(link, caller);
        return Result.Done;
    }

    /// <summary>Uses up a link that this browser has opened. False if there is none.</summary>
    public async Task<bool> TrySpendAsync(AppDb db, Guid userId, LinkPurpose purpose, Caller caller)
    {
        var spent = await links.Unexpired(db)
            .Where(l => l.UserId == userId && l.Purpose == purpose && l.BrowserHash == caller.BrowserHash)
            .ExecuteDeleteAsync();
        if (spent == 0)
        {
            return false;
        }

        await audit.RecordAsync(db, AuditKind.MailboxProved, userId, caller, purpose.ToString());
        return true;
    }

    private Task<Result<Link>> FindAsync(string? token) => links.FindAsync(token, LinkPurpose.OwnGuesses, LinkPurpose.Readmission);
}
