using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Accounts;
using TwoFactorBlazor.Features.Administration.Rules;
using TwoFactorBlazor.Features.Administration.Users;
using TwoFactorBlazor.Features.Endings;
using TwoFactorBlazor.Features.Rollout;
using TwoFactorBlazor.Infrastructure;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Features.Administration.CommandLine;

/// <param name="User">Null if there was no such account.</param>
internal sealed record ScriptOutcome(bool Changed, User? User);

/// <summary>
/// What the product's own code does to accounts, through the command line. Each is safe to repeat.
/// It asks for no session, because whoever can run it holds the database and its key.
/// </summary>
internal sealed class ScriptedChanges(
    Database database,
    UserName names,
    AccountChanges accounts,
    PublicUrl publicUrl,
    TimeProvider clock)
{
    private static Initiator By => Initiator.CommandLine;

    /// <summary>An account that exists stays as it is.</summary>
    /// <param name="resend">Mails it a new link, if it has not used the first.</param>
    public async Task<Result<ScriptOutcome>> InviteAsync(
        string typedEmail, string? typedName, IReadOnlyList<string> roleNames, string? language, bool resend)
    {
        if (EmailAddress.Normalise(typedEmail).IsRefused(out var refusal, out var email))
        {
            return refusal;
        }

        if (TypedLine.Name(typedName ?? email.Split('@')[0]).IsRefused(out refusal, out var name))
        {
            return refusal;
        }

        // Without it the mail would have no link, and this says so.
        _ = publicUrl.Root;
        return await database.WriteAsync<Result<ScriptOutcome>>(async db =>
        {
            var roleIds = await RoleIdsAsync(db, roleNames);
            if (await db.Users.SigningInAs(email).SingleOrDefaultAsync() is { } existing)
            {
                var getsMail = resend && existing.AwaitsInvitation;
                await (getsMail ? accounts.InviteAgainAsync(db, existing, By) : Task.CompletedTask);
                return new ScriptOutcome(getsMail, existing);
            }

            var user = NewAccount.Invited(name, email).ToUser(clock.GetUtcNow());
            user.Language = language;
            await accounts.InviteAsync(db, user, roleIds, By);
            return new ScriptOutcome(Changed: true, user);
        });
    }

    public Task<Result<ScriptOutcome>> DisableAsync(string who) =>
        ChangeAsync(who, (db, user) => accounts.DisableAsync(db, user, By));

    public Task<Result<ScriptOutcome>> EnableAsync(string who) =>
        ChangeAsync(who, (db, user) => accounts.EnableAsync(db, user, By));

    public async Task<Result<ScriptOutcome>> DeleteAsync(string who)
    {
        var deleted = await ChangeAsync(who, (db, user) => accounts.DeleteAsync(db, user, By));
        return deleted.Refusal?.Reason == Reason.NoSuchUser ? new ScriptOutcome(Changed: false, User: null) : deleted;
    }

    public Task<Result<ScriptOutcome>> SetRolesAsync(string who, IReadOnlyList<string> roleNames) =>
        ChangeAsync(who, async (db, user) =>
        {
            var roleIds = await RoleIdsAsync(db, roleNames);
            return await accounts.GrantAsync(db, user, new Grants(roleIds), By);
        });

    /// <summary>The account as it is now, or null if it is gone. Apart, since it costs more than most changes.</summary>
    public async Task<UserRow?> DescribeAsync(ScriptOutcome outcome)
    {
        await using var db = database.Open();
        var userId = outcome.User?.Id;
        var policy = await Policy.LoadAsync(db);
        var rows = await UserRow.LoadAsync(db, db.Users.Where(u => u.Id == userId), policy, clock.GetUtcNow(), count: 1);
        return rows.SingleOrDefault();
    }

    /// <summary>None is made, so that a misspelt name cannot put someone outside a role's rule.</summary>
    private static async Task<List<Guid>> RoleIdsAsync(AppDb db, IReadOnlyList<string> names)
    {
        var roles = await db.Roles.Where(role => role.ClientId == null).ToDictionaryAsync(role => role.NameKey);
        return [.. names.Select(name => roles.GetValueOrDefault(KeyOf(name))?.Id ?? throw NoSuchRole(name))];

        static string KeyOf(string name) => User.KeyOf(TypedLine.Name(name).IsRefused(out _, out var tidy) ? name : tidy);

        StartupException NoSuchRole(string name) => new(
            $"There is no role '{name}'. Add it under Policy. The roles are: {RolePolicies.AuditDetailOf(roles.Values)}.");
    }

    private Task<Result<ScriptOutcome>> ChangeAsync(string who, Func<AppDb, User, Task<Result<bool>>> change) =>
        database.WriteAsync<Result<ScriptOutcome>>(async db =>
        {
            var found = await names.FindAsync(db, who);
            if (found.IsRefused(out var refusal, out var user))
            {
                return refusal;
            }

            var result = await change(db, user);
            if (result.IsRefused(out refusal, out var changed))
            {
                return refusal;
            }

            return new ScriptOutcome(changed, user);
        });
}
