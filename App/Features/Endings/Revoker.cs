using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Rollout;
using TwoFactorBlazor.Features.Throttling;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;
using TwoFactorBlazor.Infrastructure.Keys;

namespace TwoFactorBlazor.Features.Endings;

/// <summary>Ends what <see cref="WhatEnds"/> lists for an occasion, in the transaction of the change.</summary>
internal sealed class Revoker(OpenResets resets, KeyRing keys, AuditLog audit, TimeProvider clock)
{
    public Task EndAsync(AppDb db, Occasion occasion, User user, Initiator by) =>
        EndAllAsync(new Scope(db, occasion, user, by));

    public Task EndForEverybodyAsync(AppDb db, Occasion occasion, Initiator by) =>
        EndAllAsync(new Scope(db, occasion, User: null, by));

    private async Task EndAllAsync(Scope scope)
    {
        foreach (var revocable in WhatEnds.On(scope.Occasion))
        {
            await EndAsync(revocable, scope);
        }
    }

    private Task EndAsync(Revocable revocable, Scope scope) => revocable switch
    {
        Revocable.OtherSessions => scope.Sessions.Where(s => s.Id != scope.By.SessionId).ExecuteDeleteAsync(),
        Revocable.OwnSession => scope.OwnSession.Where(s => !s.IsVisit).ExecuteDeleteAsync(),
        Revocable.BrowserGrants => scope.Grants.ExecuteDeleteAsync(),
        Revocable.SignInsAtClient => EndSignInsAtClientAsync(scope),
        Revocable.Visits => scope.Sessions.Where(s => s.IsVisit).ExecuteDeleteAsync(),
        Revocable.OwnAppCookies => EndOwnAppCookiesAsync(scope),
        Revocable.TrustedSessions => scope.TrustedSessions.ExecuteDeleteAsync(),
        Revocable.SignInsUnderWay => EndSignInsUnderWayAsync(scope),
        Revocable.PendingSecrets => scope.PendingSecrets.ExecuteDeleteAsync(),
        Revocable.Trust => EndTrustAsync(scope.Browsers),
        Revocable.LapsedTrust => EndLapsedTrustAsync(scope),
        Revocable.OtherFamiliarBrowsers =>
            scope.Browsers.Where(b => b.BrowserHash != scope.By.BrowserHash).ExecuteDeleteAsync(),
        Revocable.OwnFamiliarBrowser =>
            scope.Browsers.Where(b => b.BrowserHash == scope.By.BrowserHash).ExecuteDeleteAsync(),
        Revocable.UnconfirmedAddress => EndUnconfirmedAddressAsync(scope),
        Revocable.Links => scope.Links.ExecuteDeleteAsync(),
        Revocable.OpenReset => EndOpenResetAsync(scope),
        Revocable.ResetsAsAdmin => EndResetsAsAdminAsync(scope),
        Revocable.AddressInResets => OpenResets.RenameStaffAsync(scope.Db, scope.OneUser, Reset.DeletedStaff),
        Revocable.Factors => EndFactorsAsync(scope),
        Revocable.PasskeysAlone =>
            scope.Passkeys.ExecuteUpdateAsync(set => set.SetProperty(p => p.SignsInAlone, false)),
        Revocable.WrongPasswords => WrongAttempts.Passwords(scope.Db, scope.OneUser, keys).ExecuteDeleteAsync(),
        Revocable.WrongCodes => WrongAttempts.Codes(scope.Db, scope.OneUser).ExecuteDeleteAsync(),
        Revocable.UnsentMail => scope.Mail.Where(m => m.NextAttemptAt != null).ExecuteDeleteAsync(),
        Revocable.SentMail => scope.Mail.Where(m => m.NextAttemptAt == null).ExecuteDeleteAsync(),
        _ => throw new ArgumentOutOfRangeException(nameof(revocable), revocable, "Nothing here ends this."),
    };

    private static async Task EndOwnAppCookiesAsync(Scope scope)
    {
        var own = scope.OwnSession.Select(s => s.Id);
        await scope.Db.AppSessions.Where(s => own.Contains(s.SessionId)).ExecuteDeleteAsync();
        await scope.Db.AppTickets.Where(t => own.Contains(t.SessionId)).ExecuteDeleteAsync();
    }

    private async Task EndSignInsAtClientAsync(Scope scope)
    {
        var now = clock.GetUtcNow();
        if (scope.User is not { } user)
        {
            // A client that was never connected has given us no say over its sessions.
            await scope.Db.ClientRecords
                .Where(record => record.ConnectedAt != null || record.RestoredTo != null)
                .ExecuteUpdateAsync(set => set.SetProperty(record => record.VoidAt, now));
            return;
        }

        if (!user.IsLinked)
        {
            return;
        }

        await Stamps.RaiseAsync(scope.Db, user, now);
        var spared = await scope.Db.Visits.Where(v => v.SessionId == scope.By.SessionId).Select(v => v.Sid).SingleOrDefaultAsync();
        var voidAt = new[] { user.ClientLogin!.SignInsEndedAt, scope.By.SignedInAt ?? now }.Max();
        await scope.Db.ClientLogins
            .Where(login => login.UserId == user.Id)
            .ExecuteUpdateAsync(set => set.SetProperty(login => login.SignInsEndedAt, voidAt).SetProperty(login => login.SparedSid, spared));
        if (spared is not null && scope.By.BrowserHash is { } ownBrowser)
        {
            await BrowserGrants.GiveAsync(scope.Db, user.Id, ownBrowser, GrantKind.Readmitted, now);
        }
    }

    private static async Task EndSignInsUnderWayAsync(Scope scope)
    {
        var userId = scope.UserId;
        await scope.Db.PendingSignIns.Where(p => userId == null || p.UserId == userId).ExecuteDeleteAsync();
        await scope.Db.Tickets.Where(t => userId == null || t.UserId == userId).ExecuteDeleteAsync();
        await scope.Db.Challenges.Where(c => userId == null || c.UserId == userId).ExecuteDeleteAsync();
    }

    private static Task<int> EndTrustAsync(IQueryable<FamiliarBrowser> browsers) => browsers
        .Where(b => b.TrustedUntil != null)
        .ExecuteUpdateAsync(set => set.SetProperty(b => b.TrustedUntil, (DateTimeOffset?)null));

    /// <summary>
    /// Such trust already opens nothing. Ending it keeps it from coming back when the rule is lifted.
    /// </summary>
    private async Task EndLapsedTrustAsync(Scope scope)
    {
        var policy = await Policy.LoadAsync(scope.Db);
        var noTrust = policy.WhoMayNotTrust(scope.Db).Select(u => u.Id);
        var noCodes = policy.WhoNeedsPasskey(scope.Db, clock.GetUtcNow()).Select(u => u.Id);

        await EndTrustAsync(scope.Browsers.Where(b =>
            noTrust.Contains(b.UserId) || (b.TrustedWith == FactorKind.Authenticator && noCodes.Contains(b.UserId))));

        await scope.TrustedSessions
            .Where(s =>
                noTrust.Contains(s.UserId) || (s.Given.TrustEarnedWith == FactorKind.Authenticator && noCodes.Contains(s.UserId)))
            .ExecuteUpdateAsync(set => set.SetProperty(s => s.Given.TrustEarnedWith, (FactorKind?)null));
    }

    /// <summary>The event is how a user learns why the address that they asked for never came.</summary>
    private async Task EndUnconfirmedAddressAsync(Scope scope)
    {
        var now = clock.GetUtcNow();
        var requests = scope.Links.Where(l => l.Purpose == LinkPurpose.ChangeEmail);
        if (scope.User is { IsLinked: false } user && await requests.AnyAsync(l => l.ExpiresAt > now))
        {
            await audit.RecordByAsync(scope.Db, AuditKind.EmailChangeCancelled, scope.By.UserId, user.Id, scope.By.Origin);
        }

        await requests.ExecuteDeleteAsync();
    }

    private Task EndOpenResetAsync(Scope scope)
    {
        if (scope.User is null)
        {
            return resets.LetAllRunOutAsync(scope.Db);
        }

        var ending = scope.Occasion switch
        {
            Occasion.PasswordChanged => ResetEnding.PasswordChanged,
            Occasion.AddressChanged or Occasion.AddressClaimed => ResetEnding.EmailChanged,
            _ => ResetEnding.AccessChanged,
        };
        return resets.CloseIfOpenAsync(scope.Db, scope.User.Id, ending, scope.By);
    }

    private async Task EndResetsAsAdminAsync(Scope scope)
    {
        var admin = scope.OneUser;
        var theirs = resets.All(scope.Db).Where(r => r.StartedById == admin.Id || r.ApprovedBy == admin.LoginName);
        foreach (var reset in await theirs.ToListAsync())
        {
            await resets.CloseAsync(scope.Db, reset, ResetEnding.StarterRemoved, scope.By);
        }
    }

    private static async Task EndFactorsAsync(Scope scope)
    {
        var userId = scope.OneUser.Id;
        await scope.Db.Authenticators.Where(a => a.UserId == userId).ExecuteDeleteAsync();
        await scope.Db.BackupCodeSets.Where(s => s.UserId == userId).ExecuteDeleteAsync();
        await scope.Passkeys.ExecuteDeleteAsync();
        await scope.Db.Users
            .Where(u => u.Id == userId && u.BlockedAt != null)
            .ExecuteUpdateAsync(set => set.SetProperty(u => u.BlockedAt, (DateTimeOffset?)null));
    }

    /// <summary>The rows of one account, or with no <paramref name="User"/>, of all.</summary>
    private sealed record Scope(AppDb Db, Occasion Occasion, User? User, Initiator By)
    {
        public Guid? UserId => User?.Id;

        public User OneUser => User ?? throw new InvalidOperationException($"{Occasion} concerns one account.");

        public IQueryable<Session> Sessions => Db.Sessions.Where(s => UserId == null || s.UserId == UserId);

        public IQueryable<Session> OwnSession => Sessions.Where(s => s.Id == By.SessionId);

        public IQueryable<Session> TrustedSessions => Sessions.Where(s => s.Given.RestsOnTrust);

        public IQueryable<PendingAuthenticator> PendingSecrets =>
            Db.PendingAuthenticators.Where(p => UserId == null || p.Session.UserId == UserId);

        public IQueryable<FamiliarBrowser> Browsers =>
            Db.FamiliarBrowsers.Where(b => UserId == null || b.UserId == UserId);

        public IQueryable<BrowserGrant> Grants => Db.BrowserGrants.Where(g => UserId == null || g.UserId == UserId);

        public IQueryable<Link> Links => Db.Links.Where(l => UserId == null || l.UserId == UserId);

        public IQueryable<Passkey> Passkeys => Db.Passkeys.Where(p => p.UserId == OneUser.Id);

        public IQueryable<QueuedMail> Mail =>
            User is null ? Db.Outbox : Db.Outbox.Where(m => m.UserId == User.Id || (m.UserId == null && m.Recipient == User.LoginName));
    }
}
