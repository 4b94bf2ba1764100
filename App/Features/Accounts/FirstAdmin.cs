using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Sessions;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;

namespace TwoFactorBlazor.Features.Accounts;

/// <summary>There is no default account: whoever can read the server's console makes the first admin.</summary>
internal sealed class FirstAdmin(Database database, Links links, NewPasswords passwords, Tickets tickets, AuditLog audit, TimeProvider clock)
{
    private static readonly TimeSpan _linkLifetime = TimeSpan.FromHours(24);

    public async Task<bool> IsNeededAsync()
    {
        await using var db = database.Open();

        // Set-up links exist from the first start until there is an admin, and are far fewer than users.
        return await db.Links.AnyAsync(l => l.Purpose == LinkPurpose.Setup);
    }

    /// <summary>The path of a new set-up link, or null when there is an admin.</summary>
    public Task<string?> IssueLinkAsync() => database.WriteAsync(async db =>
        await db.Users.AnyAsync(u => u.IsAdmin) ? null : Links.PathWith(Paths.Setup, links.Issue(db, LinkPurpose.Setup, null, _linkLifetime)));

    public static Task VoidLinksAsync(AppDb db) => db.Links.Where(l => l.Purpose == LinkPurpose.Setup).ExecuteDeleteAsync();

    public async Task<Result> CheckLinkAsync(string? token) => await links.FindAsync(token, LinkPurpose.Setup);

    /// <summary>Makes the admin and returns a ticket. Their session can do nothing but enrol.</summary>
    public async Task<Result<Admission>> CreateAsync(Caller caller, string? token, string name, string email, string password)
    {
        if ((await links.FindAsync(token, LinkPurpose.Setup)).IsRefused(out var refusal, out var link)
            || (await NewAccount.CheckAsync(passwords, name, email, password)).IsRefused(out refusal, out var account))
        {
            return refusal;
        }

        return await database.WriteAsync<Result<Admission>>(async db =>
        {
            if (await db.Users.AnyAsync(u => u.Email == account.Email))
            {
                return Reason.EmailTaken;
            }

            if (!await links.TrySpendAsync(db, link))
            {
                return Reason.LinkInvalid;
            }

            await VoidLinksAsync(db);
            var admin = db.Add(account.ToUser(clock.GetUtcNow())).Entity;
            admin.IsAdmin = true;
            await audit.RecordAsync(db, AuditKind.AccountCreated, admin.Id, caller, $"{admin.Email}, first admin");
            return await tickets.IssueAsync(db, admin.Id, caller, SignInMethod.Password);
        });
    }
}
