using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Endings;
using TwoFactorBlazor.Features.Rollout;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Features.SecondStep.Directories;

/// <summary>
/// An import that spells ids otherwise than the client does puts each factor where nobody is asked for it. The directory shows
/// that, and whoever may own such a factor is kept out until an admin has decided with <see cref="Twins"/>.
/// </summary>
internal sealed class TwinBlocks(Database database, AuditLog audit, TimeProvider clock)
{
    private const int MostPerWrite = 100;

    /// <summary>After a complete listing.</summary>
    public async Task BlockAsync(string clientId)
    {
        await using var reader = database.Open();
        var ids = await Unblocked(reader, clientId).Select(u => u.Id).ToListAsync();
        foreach (var batch in ids.Chunk(MostPerWrite))
        {
            await database.WriteAndYieldAsync(db => BlockAsync(db, clientId, batch));
        }
    }

    /// <summary>Not one that has been a twin before, since a reset or an admin has then let it in.</summary>
    private static IQueryable<User> MayBeTwins(AppDb db) => db.Users.Where(u => u.GoneAt == null && u.ClientLogin!.TwinOfId == null).WithoutSecondFactor();

    private static IQueryable<User> Unblocked(AppDb db, string clientId)
    {
        var addresses = db.Users.ProbablyMisspelt().Of(clientId).Select(u => u.Email);
        return MayBeTwins(db).Where(u => u.Email != null && addresses.Contains(u.Email)).Of(clientId);
    }

    private async Task BlockAsync(AppDb db, string clientId, Guid[] ids)
    {
        var twins = await MayBeTwins(db).Where(u => ids.Contains(u.Id)).ToListAsync();
        var addresses = twins.ConvertAll(twin => twin.Email);
        var imported = await db.Users.Where(u => addresses.Contains(u.Email)).Of(clientId).ProbablyMisspelt().ToListAsync();
        foreach (var (twin, other) in twins.Join(imported.DistinctBy(user => user.Email), twin => twin.Email, user => user.Email, ValueTuple.Create))
        {
            twin.BlockedAt = clock.GetUtcNow();
            twin.ClientLogin!.TwinOfId = other.Id;
            await Stamps.RaiseAsync(db, twin, clock.GetUtcNow());
            await audit.RecordByAsync(db, AuditKind.UserBlocked, actorId: null, twin.Id, Origin.Directory, $"Its factor may be with {other.LoginName}");
        }
    }
}
