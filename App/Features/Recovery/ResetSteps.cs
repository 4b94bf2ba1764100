using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Accounts;
using TwoFactorBlazor.Features.Endings;
using TwoFactorBlazor.Features.Rollout;
using TwoFactorBlazor.Infrastructure;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;
using TwoFactorBlazor.Infrastructure.Mail;

namespace TwoFactorBlazor.Features.Recovery;

/// <summary>The moves of a reset, each with its mail. Those who call them have checked who may.</summary>
internal sealed class ResetSteps(OpenResets resets, Links links, Outbox outbox, Settings settings, PublicUrl publicUrl, TimeProvider clock)
{
    /// <summary>How long the warning about a lost password must go uncontested.</summary>
    public static readonly TimeSpan WarningPeriod = TimeSpan.FromHours(24);

    private static readonly TimeSpan _adminsHave = TimeSpan.FromDays(7);

    /// <summary>The help desk may not touch the reset of anyone who has power over other accounts.</summary>
    public static bool MayHandle(User staff, User user) => staff.IsAdmin || !user.IsStaff;

    /// <summary>Admins who may approve, now or within a day: neither the one who started the reset nor the one it is for.</summary>
    public static IQueryable<User> Approvers(AppDb db, Reset reset) =>
        db.ActiveAdmins().Where(u => u.Id != reset.StartedById && u.Id != reset.UserId);

    /// <summary>Or one admin could make a second, and approve their own reset at once.</summary>
    public static bool IsTooNewToApprove(User admin, DateTimeOffset now) => now - (admin.AdminSince ?? admin.CreatedAt) < WarningPeriod;

    /// <summary>Waiting is no way round this approval, as it is for a lost password.</summary>
    public static async Task<bool> OnlyApprovalWillDoAsync(AppDb db, Reset reset) =>
        reset.User.IsAdmin && await Approvers(db, reset).AnyAsync();

    /// <summary>Those whose warning went out by then. Nobody can object to a mail that is stuck, or lies in a file on the server.</summary>
    public IQueryable<Reset> WarnedBy(IQueryable<Reset> open, DateTimeOffset time)
    {
        // On a loopback address, whoever reads the files is the only user there is.
        var filesReachUsers = publicUrl.RootIfKnown?.IsOnThisMachine() == true;
        var canMail = settings.Smtp is not null;
        return open.Where(r => r.Mail!.SentAt <= time && (filesReachUsers || (canMail && !r.Mail.WentToFile)));
    }

    /// <summary>Closes one that has run out first, since a user can have only one that is not closed.</summary>
    public async Task<Reset?> FindOpenAsync(AppDb db, Guid userId)
    {
        await resets.CloseExpiredAsync(db, userId);
        return await resets.OfUserAsync(db, userId);
    }

    /// <summary>
    /// Enters an open state, or enters it again, and mails the user what it means. An earlier link to confirm is void.
    /// </summary>
    public async Task EnterAsync(AppDb db, Reset reset, ResetState state, Origin? askedFrom = null)
    {
        reset.State = state;
        await db.Links
            .Where(l => l.UserId == reset.UserId && l.Purpose == LinkPurpose.ConfirmReset)
            .ExecuteDeleteAsync();

        // Objecting stays possible from any mail of this reset; closing the reset voids these links.
        var contest = links.Issue(db, LinkPurpose.ContestReset, reset.UserId).Token;
        if (state == ResetState.AwaitingUser)
        {
            SendLink(db, reset, contest);
            return;
        }

        var letter = state == ResetState.Asked
            ? ResetLetters.Asked(contest, askedFrom)
            : ResetLetters.Warning(contest, reset);
        reset.MailId = outbox.Add(db, reset.User, letter);
        reset.ExpiresAt = clock.GetUtcNow() + _adminsHave;
    }

    public async Task MailAsync(AppDb db, IQueryable<User> admins, Letter letter)
    {
        foreach (var admin in await admins.ToListAsync())
        {
            outbox.Add(db, admin, letter);
        }
    }

    private void SendLink(AppDb db, Reset reset, string contestToken)
    {
        var link = links.Issue(db, LinkPurpose.ConfirmReset, reset.UserId);
        reset.MailId = outbox.Add(db, reset.User, ResetLetters.Link(link.Token, contestToken, reset));
        link.Row.MailId = reset.MailId;

        // It waits for the mail. Once that has gone out, it ends with its link.
        reset.ExpiresAt = link.Row.ExpiresAt + QueuedMail.GiveUpAfter;
    }
}
