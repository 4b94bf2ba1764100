using System.Buffers.Text;
using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Rollout;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;
using TwoFactorBlazor.Infrastructure.Keys;

namespace TwoFactorBlazor.Features.Sessions;

/// <summary>Carries a finished sign-in from the circuit, which cannot set a cookie, to the endpoint that can.</summary>
internal sealed class Tickets(Database database, SignInRecord record, KeyRing keys, TimeProvider clock)
{
    public static readonly TimeSpan Lifetime = TimeSpan.FromSeconds(30);

    public async Task<FinishedSignIn> IssueAsync(
        AppDb db, Guid userId, Caller caller, SignInMethod method, bool trust = false)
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

        int? backupCodesLeft = method == SignInMethod.BackupCode ? await db.BackupCodesLeftAsync(userId) : null;
        return new FinishedSignIn(token, Tokens.Hash(SessionTokenFor(token, keys)), backupCodesLeft);
    }

    /// <summary>Derived, so that the circuit can know its session although the token is neither stored nor seen by script.</summary>
    public static string SessionTokenFor(string ticket, KeyRing keys) =>
        Base64Url.EncodeToString(Convert.FromBase64String(keys.Fingerprint($"session {ticket}")));

    /// <summary>Trades a ticket for a new session, and returns the token for its cookie.</summary>
    public async Task<Result<string>> RedeemAsync(Caller caller, string token) =>
        await AccountsOfAsync(caller, token) is { } accounts
            ? await StartAsync(WriteScope.Accounts(accounts), caller, token)
            : Reason.SignInExpired;

    /// <summary>The ticket's, and that of the session which it replaces. Null for a made-up ticket.</summary>
    private async Task<Guid?[]?> AccountsOfAsync(Caller caller, string token)
    {
        await using var db = database.Open();
        var hash = Tokens.Hash(token);
        var replaced = db.Sessions.Where(s => s.TokenHash == caller.SessionHash).Select(s => (Guid?)s.UserId);
        var found = await db.Tickets
            .Where(t => t.TokenHash == hash)
            .Select(t => new { t.UserId, Replaced = replaced.FirstOrDefault() })
            .SingleOrDefaultAsync();
        return found is null ? null : [found.UserId, found.Replaced];
    }

    private Task<Result<string>> StartAsync(WriteScope scope, Caller caller, string token) =>
        database.WriteAsync<Result<string>>(scope, async db =>
        {
            var now = clock.GetUtcNow();
            var ticket = await TrySpendAsync(db, caller, token, now);
            if (ticket is null)
            {
                return Reason.SignInExpired;
            }

            // The new cookie replaces the old one, whose session must not live on unseen.
            if (caller.SessionHash is not null)
            {
                await db.Sessions.Where(s => s.TokenHash == caller.SessionHash).ExecuteDeleteAsync();
            }

            var method = Enum.Parse<SignInMethod>(ticket.Method);
            var browser = await record.NoteAsync(db, ticket.User, caller, method, ticket.TrustsBrowser);
            var sessionToken = SessionTokenFor(token, keys);
            AddSession(db, sessionToken, caller, ticket.UserId, browser, method, now);
            return sessionToken;
        });

    /// <summary>Uses the ticket up. Null when it is used, expired, a renewal's, or another browser's.</summary>
    private static async Task<Ticket?> TrySpendAsync(AppDb db, Caller caller, string token, DateTimeOffset now)
    {
        var hash = Tokens.Hash(token);
        var ticket = await db.Tickets.Include(t => t.User).SingleOrDefaultAsync(t => t.TokenHash == hash);
        if (ticket is null || ticket.BrowserHash != caller.BrowserHash || ticket.Method == SessionRenewal.Method || ticket.ExpiresAt <= now)
        {
            return null;
        }

        var spent = await db.Tickets.Where(t => t.TokenHash == hash).ExecuteDeleteAsync();
        return spent == 1 ? ticket : null;
    }

    private static void AddSession(
        AppDb db, string token, Caller caller, Guid userId, FamiliarBrowser? browser, SignInMethod method, DateTimeOffset now)
    {
        var password = Given.FirstFactor(now);
        db.Add(new Session
        {
            TokenHash = Tokens.Hash(token),
            UserId = userId,
            Browser = caller.Browser,
            IpAddress = caller.IpAddress,
            CreatedAt = now,
            LastSeenAt = now,
            Given = method == SignInMethod.TrustedBrowser
                ? password.AndTrust(TrustedBrowsers.WhatEarned(browser))
                : password.AndFactor(method.Factor(), now),
        });
    }
}
