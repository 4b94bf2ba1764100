using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Accounts;
using TwoFactorBlazor.Features.Administration.Reports;
using TwoFactorBlazor.Features.Administration.Users;
using TwoFactorBlazor.Features.Endings;
using TwoFactorBlazor.Features.Recovery;
using TwoFactorBlazor.Features.Rollout;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;
using TwoFactorBlazor.Infrastructure.Mail;

namespace TwoFactorBlazor.Features.Administration.CommandLine;

/// <summary>
/// What the command line does. It asks for no session, because whoever can run it holds the database and its key.
/// </summary>
internal sealed class ServerConsole(
    Database database,
    UserName names,
    OpenResets resets,
    ResetSteps steps,
    AccountChanges accounts,
    Revoker revoker,
    Outbox outbox,
    AuditLog audit,
    TimeProvider clock)
{
    public IAsyncEnumerable<UserRow> ListAsync() => UserRow.StreamAsync(database, clock.GetUtcNow(), new ReportScope { IncludesGone = true });

    /// <summary>Clears the factors at once. The password stays, and is what the user signs in with.</summary>
    public Task<Result> ResetAsync(string who) => ChangeAsync(who, async (db, user) =>
    {
        if (!await db.HasSecondFactorAsync(user.Id))
        {
            return Reason.NoSecondFactor;
        }

        var reset = await steps.FindOpenAsync(db, user.Id);
        reset ??= db.Add(new Reset { UserId = user.Id, OpenFor = user.Id, CreatedAt = clock.GetUtcNow() }).Entity;
        await resets.CloseAsync(db, reset, ResetEnding.DoneOnServer, Initiator.CommandLine);
        await revoker.EndAsync(db, Occasion.ResetDone, user, Initiator.CommandLine);

        var otherAdmins = db.ActiveAdmins().Where(u => u.Id != user.Id);
        outbox.Add(db, user, ResetLetters.Done(Origin.CommandLine));
        await steps.MailAsync(db, otherAdmins, ResetLetters.DoneForAdmin(user.LabelForStaff, Origin.CommandLine));
        return Result.Done;
    });

    public Task<Result> MakeAdminAsync(string who) => ChangeAsync(who, async (db, user) =>
    {
        if (user.DisabledAt is not null)
        {
            return Reason.AccountDisabled;
        }

        // A refusal undoes this.
        await FirstAdmin.VoidLinksAsync(db);
        return await accounts.GrantAsync(db, user, new Grants(IsAdmin: true), Initiator.CommandLine);
    });

    /// <summary>The way back in when passkeys have stopped working, as after a move to another address.</summary>
    public Task<Result> LiftPasskeyRulesAsync() => database.WriteAsync(async db =>
    {
        await revoker.EndForEverybodyAsync(db, Occasion.RulesAboutToChange, Initiator.CommandLine);
        foreach (var role in await db.Roles.Where(r => r.PasskeyRequiredFrom != null).ToListAsync())
        {
            // A demand for a passkey was one for a second factor too, and that stays.
            role.RequiredFrom = new[] { role.RequiredFrom, role.PasskeyRequiredFrom }.Min();
            role.PasskeyRequiredFrom = null;

            var detail = $"{role.Label}: no passkey required";
            await audit.RecordByAsync(
                db,
                AuditKind.PolicyChanged,
                actorId: null,
                subjectId: null,
                Origin.CommandLine,
                detail);
        }

        return Result.Done;
    });

    private Task<Result> ChangeAsync(string who, Func<AppDb, User, Task<Result>> change) =>
        database.WriteAsync(async db =>
        {
            var found = await names.FindAsync(db, who);
            if (found.IsRefused(out var refusal, out var user))
            {
                return refusal;
            }

            return await change(db, user);
        });
}
