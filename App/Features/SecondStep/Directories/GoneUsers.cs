using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Endings;
using TwoFactorBlazor.Features.Rollout;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Features.SecondStep.Directories;

/// <summary>Users whom their client no longer lists. Their factors stay, in case the id returns.</summary>
internal sealed class GoneUsers(Database database, Revoker revoker, AuditLog audit, TimeProvider clock)
{
    private const int MostPerWrite = 100;

    private static readonly TimeSpan _namesStay = TimeSpan.FromDays(30);

    public async Task MarkAsync(string clientId, IEnumerable<string> subjects)
    {
        foreach (var batch in subjects.Chunk(MostPerWrite))
        {
            await database.WriteAndYieldAsync(db => MarkAsync(db, clientId, batch));
        }

        await EraseAsync(clientId);
    }

    private async Task MarkAsync(AppDb db, string clientId, string[] subjects)
    {
        var users = await db.Users.Of(clientId).Where(u => u.GoneAt == null && subjects.Contains(u.ClientLogin!.Subject)).ToListAsync();
        foreach (var user in users)
        {
            user.GoneAt = clock.GetUtcNow();
            await revoker.EndAsync(db, Occasion.Gone, user, new Initiator(Origin.Directory));
            await audit.RecordByAsync(db, AuditKind.UserGone, actorId: null, user.Id, Origin.Directory);
        }
    }

    private async Task EraseAsync(string clientId)
    {
        await using var reader = database.Open();
        var ids = await DueForErasure(reader, clientId).Select(u => u.Id).ToListAsync();
        foreach (var batch in ids.Chunk(MostPerWrite))
        {
            await database.WriteAndYieldAsync(db => EraseAsync(db, batch));
        }
    }

    /// <summary>One that may be misspelt keeps its address until an admin has decided, since that is what finds its owner.</summary>
    private IQueryable<User> DueForErasure(AppDb db, string clientId)
    {
        var goneBy = clock.GetUtcNow() - _namesStay;
        var undecided = db.Users.ProbablyMisspelt().Select(u => u.Id);
        return db.Users
            .Where(u => u.GoneAt != null && u.GoneAt <= goneBy && !undecided.Contains(u.Id))
            .Of(clientId)
            .Where(u => u.Email != null || u.ClientLogin!.ClaimedEmail != null || u.Username != null || u.Name != u.ClientLogin.Subject);
    }

    private async Task EraseAsync(AppDb db, Guid[] ids)
    {
        foreach (var user in await db.Users.Where(u => ids.Contains(u.Id) && u.GoneAt != null).ToListAsync())
        {
            await EraseAsync(db, user);
        }
    }

    private async Task EraseAsync(AppDb db, User user)
    {
        await revoker.EndAsync(db, Occasion.Erased, user, new Initiator(Origin.Directory));
        await db.ImportBaselines.Where(b => b.UserId == user.Id).ExecuteUpdateAsync(set => set.SetProperty(b => b.Email, (string?)null));
        user.EraseNames();
        await SearchWord.RenewAsync(db, user);
        await audit.RecordByAsync(db, AuditKind.UserErased, actorId: null, user.Id, Origin.Directory);
    }
}
