using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Endings;
using TwoFactorBlazor.Features.Rollout;
using TwoFactorBlazor.Features.Sessions;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Features.SecondStep.Directories;

/// <param name="Imported">It has a factor, under an id that the client does not know.</param>
/// <param name="Listed">The users of the client who have its address and no factor. They are blocked.</param>
internal sealed record Suspect(User Imported, List<User> Listed)
{
    /// <summary>Several accounts on either side have that address, so nothing says which belong together.</summary>
    public bool IsAmbiguous { get; init; }

    public bool CanBeJoined => Listed.Count == 1 && !IsAmbiguous;
}

/// <summary>An admin's decision on imported accounts whose ids may be misspelt, and on the users whom <see cref="TwinBlocks"/> keeps out.</summary>
internal sealed class Twins(SessionGuard guard, Revoker revoker, AuditLog audit, TimeProvider clock)
{
    public Task<Result<List<Suspect>>> ListAsync(Caller caller) =>
        guard.ReadAsync<List<Suspect>>(caller, Access.Admin, async (db, _) => await LoadAsync(db));

    /// <summary>Each imported account that has one twin takes its id, and the twin goes.</summary>
    /// <param name="seen">The ids of the imported accounts that the admin has decided on.</param>
    public Task<Result> JoinAsync(Caller caller, IReadOnlySet<Guid> seen) => DecideAsync(caller, seen, async (db, admin, suspects) =>
    {
        var pairs = suspects.FindAll(suspect => suspect.CanBeJoined);
        var twinLogins = pairs.ToDictionary(pair => pair.Imported.Id, pair => pair.Listed[0].ClientLogin!);
        foreach (var twin in pairs.Select(pair => pair.Listed[0]))
        {
            await revoker.EndAsync(db, Occasion.Deleted, twin, admin.Initiator);
            db.Remove(twin);
        }

        // Their ids must be free before the others take them.
        await db.SaveChangesAsync();
        foreach (var pair in pairs)
        {
            await TakePlaceAsync(db, pair.Imported, pair.Listed[0], twinLogins[pair.Imported.Id], admin);
        }

        await StartAfreshAsync(db, [.. pairs.Select(pair => pair.Imported.ClientId!).Distinct()]);
    });

    /// <summary>The imported accounts count as gone, and their twins get in as users who have no factor.</summary>
    /// <inheritdoc cref="JoinAsync" path="/param"/>
    public Task<Result> KeepApartAsync(Caller caller, IReadOnlySet<Guid> seen) => DecideAsync(caller, seen, async (db, admin, suspects) =>
    {
        foreach (var (imported, listed) in suspects)
        {
            imported.ClientLogin!.IdIsSettled = true;
            listed.ForEach(twin => twin.BlockedAt = null);
            foreach (var user in listed.Prepend(imported))
            {
                await audit.RecordByAsync(db, AuditKind.AccountsKeptApart, admin.User.Id, user.Id, caller, imported.LoginName);
            }
        }
    });

    private static async Task<List<Suspect>> LoadAsync(AppDb db)
    {
        var imported = await db.Users.ProbablyMisspelt().OrderBy(u => u.Label).ThenBy(u => u.Id).ToListAsync();
        if (imported.Count == 0)
        {
            return [];
        }

        var blocked = await db.Users.Where(u => u.BlockedAt != null && u.ClientLogin!.TwinOfId != null).ToListAsync();
        var twins = blocked.ToLookup(twin => twin.ClientLogin!.TwinOfId);
        var sharing = imported.ToLookup(user => (user.ClientId, user.Email));
        return imported.ConvertAll(user => new Suspect(user, [.. twins[user.Id]]) { IsAmbiguous = sharing[(user.ClientId, user.Email)].Count() > 1 });
    }

    private Task<Result> DecideAsync(Caller caller, IReadOnlySet<Guid> seen, Func<AppDb, Actor, List<Suspect>, Task> decide) =>
        guard.WriteAsync(caller, Access.AdminChange, async (db, admin) =>
        {
            var suspects = await LoadAsync(db);
            if (!seen.SetEquals(suspects.Select(suspect => suspect.Imported.Id)))
            {
                return Reason.ChangedMeanwhile;
            }

            await decide(db, admin, suspects);
            return Result.Done;
        });

    /// <summary>What has shut the twin out goes on doing so. Its name and roles come with the next sync.</summary>
    private async Task TakePlaceAsync(AppDb db, User imported, User twin, ClientLogin twinLogin, Actor admin)
    {
        var (login, oldName) = (imported.ClientLogin!, imported.LoginName);
        login.Subject = twinLogin.Subject;
        login.IdIsSettled = true;
        login.SignInsEndedAt = new[] { login.SignInsEndedAt, twinLogin.SignInsEndedAt }.Max();
        login.Stamp = Times.After(new[] { login.Stamp, twinLogin.Stamp }.Max(), admin.CheckedAt);
        imported.GoneAt = null;
        imported.DisabledAt ??= twin.DisabledAt;
        imported.SpellIdAs(twin.ExternalId!);
        imported.KeepOldIdentity(imported.ExternalId, imported.Username);
        await SearchWord.RenewAsync(db, imported);
        await audit.RecordByAsync(db, AuditKind.AccountsJoined, admin.User.Id, imported.Id, admin.Initiator.Origin, $"{oldName} to {imported.LoginName}");
    }

    /// <summary>A new epoch, since no change can take the misspelt ids out of a roster.</summary>
    private async Task StartAfreshAsync(AppDb db, List<string> clientIds)
    {
        foreach (var record in await db.ClientRecords.Where(r => clientIds.Contains(r.ClientId) && r.ConnectedAt != null).ToListAsync())
        {
            record.ConnectedAt = Times.After(record.ConnectedAt, clock.GetUtcNow());
            record.SyncBeganAt = null;
        }
    }
}
