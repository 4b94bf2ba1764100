using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Accounts;
using TwoFactorBlazor.Features.Recovery;
using TwoFactorBlazor.Features.Rollout;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Mail;

namespace TwoFactorBlazor.Features.Administration;

/// <summary>What the command line does. It asks for no session, because whoever can run it holds the database and its key.</summary>
internal sealed class ServerConsole(Database database, OpenResets resets, ResetSteps steps, AdminRights rights, Outbox outbox, AuditLog audit, TimeProvider clock)
{
    public IAsyncEnumerable<UserRow> ListAsync() => UserRow.StreamAsync(database, clock.GetUtcNow());

    /// <summary>Clears the factors at once. The password stays, and is what the user signs in with.</summary>
    public Task<Result> ResetAsync(string typedEmail) => ChangeAsync(typedEmail, async (db, user) =>
    {
        if (!await db.HasSecondFactorAsync(user.Id))
        {
            return Reason.NoSecondFactor;
        }

        var reset = await steps.FindOpenAsync(db, user.Id) ?? db.Add(new Reset { UserId = user.Id, OpenFor = user.Id, CreatedAt = clock.GetUtcNow() }).Entity;
        await resets.CloseAsync(db, reset, ResetEnding.DoneOnServer, null, Origin.CommandLine);
        await ResetSteps.ClearAccountAsync(db, user.Id);
        outbox.Add(db, user.Email, ResetLetters.Done(Origin.CommandLine));
        await steps.MailAsync(db, db.ActiveAdmins().Where(u => u.Id != user.Id), ResetLetters.DoneForAdmin(user.Email, Origin.CommandLine));
        return Result.Done;
    });

    public Task<Result> MakeAdminAsync(string typedEmail) => ChangeAsync(typedEmail, async (db, user) =>
    {
        if (user.DisabledAt is not null)
        {
            return Reason.AccountDisabled;
        }

        if (!user.IsAdmin)
        {
            await rights.SetAsync(db, user, isAdmin: true, null, Origin.CommandLine);
            await FirstAdmin.VoidLinksAsync(db);
        }

        return Result.Done;
    });

    /// <summary>The way back in when passkeys have stopped working, as after a move to another address.</summary>
    public Task<Result> LiftPasskeyRulesAsync() => database.WriteAsync(async db =>
    {
        foreach (var role in await db.Roles.Where(r => r.PasskeyRequiredFrom != null).ToListAsync())
        {
            (role.RequiredFrom, role.PasskeyRequiredFrom) = (new[] { role.RequiredFrom, role.PasskeyRequiredFrom }.Min(), null);
            await audit.RecordByAsync(db, AuditKind.PolicyChanged, null, null, Origin.CommandLine, $"{role.Name}: no passkey required");
        }

        return Result.Done;
    });

    private async Task<Result> ChangeAsync(string typedEmail, Func<AppDb, User, Task<Result>> change) =>
        EmailAddress.Normalise(typedEmail).IsRefused(out var refusal, out var email)
            ? refusal
            : await database.WriteAsync(async db => await db.Users.SingleOrDefaultAsync(u => u.Email == email) is { } user ? await change(db, user) : Reason.NoSuchUser);
}
