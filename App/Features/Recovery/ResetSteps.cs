using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Accounts;
using TwoFactorBlazor.Features.Factors;
using TwoFactorBlazor.Features.Rollout;
using TwoFactorBlazor.Features.Throttling;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Mail;

namespace TwoFactorBlazor.Features.Recovery;

/// <summary>The moves of a reset, each with its mail. Those who call them have checked who may.</summary>
internal sealed class ResetSteps(OpenResets resets, Links links, Outbox outbox, TimeProvider clock)
{
    /// <summary>How long the link works, and how long a warning must go uncontested.</summary>
    public static readonly TimeSpan Day = TimeSpan.FromHours(24);

    private static readonly TimeSpan _adminsHave = TimeSpan.FromDays(7);

    /// <summary>Admins who may approve: neither the one who started the reset nor the one it is for.</summary>
    public static IQueryable<User> Approvers(AppDb db, Reset reset) => db.ActiveAdmins().Where(u => u.Id != reset.StartedById && u.Id != reset.UserId);

    /// <summary>Waiting is no way round this approval, as it is for a lost password.</summary>
    public static async Task<bool> OnlyApprovalWillDoAsync(AppDb db, Reset reset) => reset.User.IsAdmin && await Approvers(db, reset).AnyAsync();

    public static async Task ClearAccountAsync(AppDb db, Guid userId)
    {
        await FactorChanges.RemoveAllAsync(db, userId, keepSession: null);
        await db.FamiliarBrowsers.Where(b => b.UserId == userId).ExecuteDeleteAsync();

        // A password reset link that used to need a code must not outlive the factor.
        await Links.VoidAllAsync(db, userId);
        await Throttle.ClearAsync(db, userId);
    }

    public async Task<Reset?> FindOpenAsync(AppDb db, Guid userId)
    {
        await resets.ExpireAsync(db);
        return await resets.OfUserAsync(db, userId);
    }

    /// <summary>Enters an open state, or enters it again, and mails the user what it means. An earlier link to confirm is void.</summary>
    public async Task EnterAsync(AppDb db, Reset reset, ResetState state, Origin? askedFrom = null)
    {
        var lifetime = state == ResetState.AwaitingUser ? Day : _adminsHave;
        (reset.State, reset.ExpiresAt) = (state, clock.GetUtcNow() + lifetime);
        await db.Links.Where(l => l.UserId == reset.UserId && l.Purpose == LinkPurpose.ConfirmReset).ExecuteDeleteAsync();

        // Objecting stays possible from any mail of this reset; closing the reset voids these links.
        var contest = links.Issue(db, LinkPurpose.ContestReset, reset.UserId, TimeSpan.FromDays(30));
        reset.MailId = outbox.Add(db, reset.User.Email, state switch
        {
            ResetState.Asked => ResetLetters.Asked(contest, askedFrom),
            ResetState.AwaitingApproval => ResetLetters.Warning(contest, reset.SetsPassword),
            _ => ResetLetters.Link(links.Issue(db, LinkPurpose.ConfirmReset, reset.UserId, Day), contest, reset.SetsPassword),
        });
    }

    public async Task MailAsync(AppDb db, IQueryable<User> admins, Letter letter)
    {
        foreach (var email in await admins.Select(u => u.Email).ToListAsync())
        {
            outbox.Add(db, email, letter);
        }
    }
}
