using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Mail;

namespace TwoFactorBlazor.Features.Accounts;

internal sealed record AddressToConfirm(string Email, bool IsSignUp, bool NeedsPassword);

/// <summary>Finishes a sign-up or a change of address. The link alone is not enough: it takes the browser that asked, or the password.</summary>
internal sealed class EmailConfirmation(
    Database database,
    Links links,
    PasswordCheck passwordCheck,
    SignUp signUp,
    OpenResets resets,
    Outbox outbox,
    AuditLog audit,
    TimeProvider clock)
{
    public static readonly TimeSpan LinkLifetime = TimeSpan.FromHours(24);

    public async Task<Result<AddressToConfirm>> DescribeAsync(Caller caller, string? token) =>
        (await FindAsync(token)).IsRefused(out var refusal, out var link)
            ? refusal
            : new AddressToConfirm(link.Email!, link.Purpose == LinkPurpose.SignUp, link.BrowserHash != caller.BrowserHash);

    public async Task<Result> ConfirmAsync(Caller caller, string? token, string password)
    {
        if ((await FindAsync(token)).IsRefused(out var refusal, out var link))
        {
            return refusal;
        }

        var email = link.Email!;
        if (link.BrowserHash != caller.BrowserHash)
        {
            var check = link.User is null
                ? await passwordCheck.VerifyAsync(caller, email, userId: null, link.PasswordHash, password)
                : await passwordCheck.VerifyAsync(caller, link.User, password);
            if (check.Refusal is { } wrong)
            {
                return wrong;
            }
        }

        return await database.WriteAsync<Result>(async db =>
        {
            if (!await links.TrySpendAsync(db, link) || await db.Users.AnyAsync(u => u.Email == email))
            {
                return Reason.LinkInvalid;
            }

            await db.Links.Where(l => l.Email == email && l.Purpose == LinkPurpose.SignUp).ExecuteDeleteAsync();
            await (link.UserId is { } userId ? MoveAsync(db, caller, userId, email) : CreateAsync(db, caller, new NewAccount(link.Name!, email, link.PasswordHash!)));
            return Result.Done;
        });
    }

    private Task<Result<Link>> FindAsync(string? token) =>
        links.FindAsync(token, signUp.IsOpen ? [LinkPurpose.SignUp, LinkPurpose.ChangeEmail] : [LinkPurpose.ChangeEmail]);

    private Task CreateAsync(AppDb db, Caller caller, NewAccount account)
    {
        var user = db.Add(account.ToUser(clock.GetUtcNow())).Entity;
        return audit.RecordAsync(db, AuditKind.AccountCreated, user.Id, caller, user.Email);
    }

    private async Task MoveAsync(AppDb db, Caller caller, Guid userId, string email)
    {
        var user = await db.Users.SingleAsync(u => u.Id == userId);
        await resets.VoidAsync(db, userId, ResetEnding.EmailChanged, userId, caller);
        await Links.VoidAllAsync(db, userId);
        outbox.Add(db, user.Email, AccountLetters.EmailChanged(email, caller));
        await audit.RecordAsync(db, AuditKind.EmailChanged, userId, caller, $"{user.Email} to {email}");

        // An approval is known by its admin's address, and must still fall with their rights.
        await resets.All(db).Where(r => r.ApprovedBy == user.Email).ExecuteUpdateAsync(set => set.SetProperty(r => r.ApprovedBy, email));
        user.Email = email;
        await db.SearchWords.Where(w => w.UserId == userId).ExecuteDeleteAsync();
        db.AddRange(SearchWord.Of(user));
    }
}
