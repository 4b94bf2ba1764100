using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Rollout;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Keys;
using TwoFactorBlazor.Infrastructure.Mail;

namespace TwoFactorBlazor.Features.Sessions;

/// <summary>Carries a finished sign-in from the circuit, which cannot set a cookie, to the endpoint that can.</summary>
internal sealed class Tickets(Database database, AuditLog audit, Outbox outbox, TimeProvider clock)
{
    public static readonly TimeSpan Lifetime = TimeSpan.FromSeconds(30);

    public async Task<Admission> IssueAsync(AppDb db, Guid userId, Caller caller, SignInMethod method, bool trust = false)
    {
        var token = Tokens.New();
        db.Add(new Ticket
        {
            TokenHash = Tokens.Hash(token),
            UserId = userId,
            BrowserHash = caller.BrowserHash,
            Method = method.ToString(),
            TrustsBrowser = trust,
            ExpiresAt = clock.GetUtcNow() + Lifetime,
        });
        return new Admission(token, method == SignInMethod.BackupCode ? await db.BackupCodesLeftAsync(userId) : null);
    }

    /// <summary>Trades a ticket for a new session, and returns the token for its cookie.</summary>
    public Task<Result<string>> RedeemAsync(Caller caller, string token) => database.WriteAsync<Result<string>>(async db =>
    {
        var now = clock.GetUtcNow();
        var hash = Tokens.Hash(token);
        var valid = db.Tickets.Where(t => t.TokenHash == hash && t.Method != SessionRenewal.Method && t.BrowserHash == caller.BrowserHash && t.ExpiresAt > now);
        var ticket = await valid.Include(t => t.User).SingleOrDefaultAsync();
        if (ticket is null || await valid.ExecuteDeleteAsync() != 1)
        {
            return Reason.SignInExpired;
        }

        // The new cookie replaces the old one, whose session must not live on unseen.
        if (caller.SessionHash is not null)
        {
            await db.Sessions.Where(s => s.TokenHash == caller.SessionHash).ExecuteDeleteAsync();
        }

        var user = ticket.User;
        var sessionToken = Tokens.New();
        db.Add(new Session
        {
            TokenHash = Tokens.Hash(sessionToken),
            UserId = user.Id,
            Browser = caller.Browser,
            Address = caller.Address,
            CreatedAt = now,
            LastSeenAt = now,
            ProvedAt = ticket.Method == nameof(SignInMethod.TrustedBrowser) ? Session.NeverProved : now,
            ProvedSecondFactor = ticket.Method is not (nameof(SignInMethod.Password) or nameof(SignInMethod.TrustedBrowser)),
        });

        // At an account's very first sign-in every browser is unfamiliar, so that one is no news.
        if (await FamiliarBrowsers.RememberAsync(db, user.Id, caller, now, ticket.TrustsBrowser) && user.LastSignInAt is not null)
        {
            outbox.Add(db, user.Email, SessionLetters.UnfamiliarBrowser(caller));
        }

        user.LastSignInAt = now;
        await audit.RecordAsync(db, AuditKind.SignedIn, user.Id, caller, ticket.Method);
        if (ticket.TrustsBrowser)
        {
            await audit.RecordAsync(db, AuditKind.BrowserTrusted, user.Id, caller);
        }

        return sessionToken;
    });
}

/// <param name="BackupCodesLeft">Set when the sign-in spent one.</param>
internal sealed record Admission(string Ticket, int? BackupCodesLeft);

/// <summary>The last thing a sign-in proved. Stored by name.</summary>
internal enum SignInMethod
{
    Password,
    Authenticator,
    BackupCode,
    Passkey,
    PasskeyAlone,
    TrustedBrowser,
}
