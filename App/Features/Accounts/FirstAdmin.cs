using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Accounts.Passwords;
using TwoFactorBlazor.Features.Rollout;
using TwoFactorBlazor.Features.Sessions;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Features.Accounts;

/// <summary>There is no default account: whoever can read the server's console makes the first admin.</summary>
internal sealed class FirstAdmin(
    Database database,
    Links links,
    NewPasswords passwords,
    Tickets tickets,
    MailboxProof mailbox,
    AuditLog audit,
    TimeProvider clock)
{
    // Set-up links exist from the first start until there is an admin, and are far fewer than users.
    private static readonly Func<AppDb, Task<bool>> _hasSetupLink = Compiled.Value(db => db.Links.Any(l => l.Purpose == LinkPurpose.Setup));

    public async Task<bool> IsNeededAsync()
    {
        await using var db = database.Open();
        return await _hasSetupLink(db);
    }

    /// <summary>The path of a new set-up link, or null when there is an admin.</summary>
    public Task<string?> IssueLinkAsync() => database.WriteAsync(async db =>
    {
        if (await db.Users.AnyAsync(u => u.IsAdmin))
        {
            return null;
        }

        var link = links.Issue(db, LinkPurpose.Setup, userId: null);
        return Links.PathWith(Paths.Setup, link.Token);
    });

    public static Task VoidLinksAsync(AppDb db) =>
        db.Links.Where(l => l.Purpose == LinkPurpose.Setup).ExecuteDeleteAsync();

    public async Task<Result> CheckLinkAsync(string? token) => await links.FindAsync(token, LinkPurpose.Setup);

    /// <summary>Makes the admin and returns a ticket. Their session can do nothing but enrol.</summary>
    public async Task<Result<FinishedSignIn>> CreateAsync(
        Caller caller, string? token, string name, string email, string password)
    {
        var found = await links.FindAsync(token, LinkPurpose.Setup);
        if (found.IsRefused(out var refusal, out var link))
        {
            return refusal;
        }

        var form = await NewAccount.CheckAsync(passwords, name, email, password);
        if (form.IsRefused(out refusal, out var account))
        {
            return refusal;
        }

        return await database.WriteAsync<Result<FinishedSignIn>>(async db =>
        {
            if (await db.Users.SigningInAs(account.Email).AnyAsync())
            {
                return Reason.EmailTaken;
            }

            var spent = await links.TrySpendAsync(db, link);
            if (!spent)
            {
                return Reason.LinkInvalid;
            }

            await VoidLinksAsync(db);
            var admin = account.ToUser(clock.GetUtcNow());
            admin.IsAdmin = true;
            db.Add(admin);

            // The console stands in for the mailbox.
            await mailbox.NoteProvedAsync(db, admin, caller.BrowserHash);
            await audit.RecordAsync(db, AuditKind.AccountCreated, admin.Id, caller, $"{admin.Email}, first admin");
            return await tickets.IssueAsync(db, admin.Id, caller, SignInMethod.Password);
        });
    }
}
