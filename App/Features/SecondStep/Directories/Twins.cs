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
internal sealed class Twins(SessionGuard guard, Revoker revoker, AuditLog audit)
{
    // A wrong column misspells every id, and each sign-in waits for such a write.
    private const int MostPerWrite = 50;

    public Task<Result<List<Suspect>>> ListAsync(Caller caller) => ListAsync(caller, Access.Admin);

    /// <summary>Each imported account that has one twin takes its id, and the twin goes.</summary>
    /// <param name="seen">The ids of the imported accounts that the admin has decided on.</param>
    public Task<Result> JoinAsync(Caller caller, IReadOnlySet<Guid> seen) => DecideAsync(caller, seen, suspect => suspect.CanBeJoined, JoinAsync);

    /// <summary>The imported accounts count as gone, and their twins get in as users who have no factor.</summary>
    /// <param name="seen">The ids of the imported accounts that the admin has decided on.</param>
    public Task<Result> KeepApartAsync(Caller caller, IReadOnlySet<Guid> seen) => DecideAsync(caller, seen, _ => true, KeepApartAsync);

    private static async Task<List<Suspect>> LoadAsync(IQueryable<User> candidates, IQueryable<User> theirTwins)
    {
        var imported = await candidates.ProbablyMisspelt().OrderBy(u => u.Label).ThenBy(u => u.Id).ToListAsync();
        if (imported.Count == 0)
        {
            return [];
        }

        var blocked = await theirTwins.Where(u => u.BlockedAt != null && u.ClientLogin!.TwinOfId != null).ToListAsync();
        var twins = blocked.ToLookup(twin => twin.ClientLogin!.TwinOfId);
        var sharing = imported.ToLookup(user => (user.ClientId, user.Email));
        return imported.ConvertAll(user => new Suspect(user, [.. twins[user.Id]]) { IsAmbiguous = sharing[(user.ClientId, user.Email)].Count() > 1 });
    }

    /// <summary>As they are now, and tracked.</summary>
    private static Task<List<Suspect>> LoadAgainAsync(AppDb db, Suspect[] batch)
    {
        var ids = batch.SelectMany(suspect => suspect.Listed.Append(suspect.Imported)).Select(user => user.Id).ToList();
        var users = db.Users.Where(u => ids.Contains(u.Id));
        return LoadAsync(users, users);
    }

    private Task<Result<List<Suspect>>> ListAsync(Caller caller, Access access) =>
        guard.ReadAsync<List<Suspect>>(caller, access, async (db, _) => await LoadAsync(db.Users.AsNoTracking(), db.Users.AsNoTracking()));

    private async Task<Result> DecideAsync(Caller caller, IReadOnlySet<Guid> seen, Func<Suspect, bool> applies, Func<AppDb, Actor, Suspect, Task> decide)
    {
        var listed = await ListAsync(caller, Access.AdminChange);
        if (listed.IsRefused(out var refusal, out var suspects))
        {
            return refusal;
        }

        if (!seen.SetEquals(suspects.Select(suspect => suspect.Imported.Id)))
        {
            return Reason.ChangedMeanwhile;
        }

        foreach (var batch in suspects.Where(applies).Chunk(MostPerWrite))
        {
            var written = await guard.WriteAsync(caller, Access.AdminChange, async (db, admin) =>
            {
                foreach (var suspect in (await LoadAgainAsync(db, batch)).Where(applies))
                {
                    await decide(db, admin, suspect);
                }

                return Result.Done;
            });
            if (written.Refusal is not null)
            {
                return written;
            }
        }

        return Result.Done;
    }

    /// <summary>What has shut the twin out goes on doing so. Its name and roles come with the next sync.</summary>
    private async Task JoinAsync(AppDb db, Actor admin, Suspect pair)
    {
        var (imported, twin) = (pair.Imported, pair.Listed[0]);
        var (login, oldName) = (imported.ClientLogin!, imported.LoginName);
        login.SignInsEndedAt = new[] { login.SignInsEndedAt, twin.ClientLogin!.SignInsEndedAt }.Max();
        login.Stamp = Times.After(new[] { login.Stamp, twin.ClientLogin.Stamp }.Max(), admin.CheckedAt);
        imported.DisabledAt ??= twin.DisabledAt;

        await revoker.EndAsync(db, Occasion.Deleted, twin, admin.Initiator);
        db.Remove(twin);
        await db.SaveChangesAsync();

        imported.TakeId(twin.ExternalId!);
        await SearchWord.RenewAsync(db, imported);
        await StartNewEpochAsync(db, login.ClientId, admin.CheckedAt);
        await audit.RecordByAsync(db, AuditKind.AccountsJoined, admin.User.Id, imported.Id, admin.Initiator.Origin, $"{oldName} to {imported.LoginName}");
    }

    private async Task KeepApartAsync(AppDb db, Actor admin, Suspect suspect)
    {
        var (imported, listed) = suspect;
        imported.ClientLogin!.IdIsSettled = true;
        listed.ForEach(twin => twin.BlockedAt = null);
        foreach (var user in listed.Prepend(imported))
        {
            await audit.RecordByAsync(db, AuditKind.AccountsKeptApart, admin.User.Id, user.Id, admin.Initiator.Origin, imported.LoginName);
        }
    }

    /// <summary>No change can take a misspelt id out of a roster, so each adapter gets a whole one.</summary>
    private static async Task StartNewEpochAsync(AppDb db, string clientId, DateTimeOffset now)
    {
        if (await db.ClientRecords.FindAsync(clientId) is { ConnectedAt: not null } record)
        {
            record.ConnectedAt = Times.After(record.ConnectedAt, now);
            record.SyncBeganAt = null;
        }
    }
}
