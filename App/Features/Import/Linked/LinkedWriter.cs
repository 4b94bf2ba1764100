using TwoFactorBlazor.Features.Accounts;
using TwoFactorBlazor.Features.Endings;
using TwoFactorBlazor.Features.Import.Updating;
using TwoFactorBlazor.Features.Throttling;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;

namespace TwoFactorBlazor.Features.Import.Linked;

/// <summary>Writes one batch of a client's users. Without an update, an account that exists gets only its first factors, or a block.</summary>
internal sealed class LinkedWriter(
    Database database, LinkedMemory memory, Arrivals arrivals, UpdateWriter updates, Baselines baselines, Revoker revoker, TimeProvider clock)
{
    public async Task<ImportOutcome> WriteAsync(ImportRun run, ImportedUser[] batch, CancellationToken ct)
    {
        var prepared = await PrepareAsync(run, batch, ct);
        return await database.WriteAndYieldAsync(db => WriteAsync(db, run, batch, prepared));
    }

    private static bool Arrives(LinkedPlacement placement) => placement.Fate is LinkedFate.New or LinkedFate.GetsFactors;

    /// <summary>Hashes the backup codes ahead of the transaction, on one core.</summary>
    private async Task<Dictionary<ImportedUser, Arrival>> PrepareAsync(ImportRun run, ImportedUser[] batch, CancellationToken ct)
    {
        await using var db = database.Open();
        var placements = await memory.PlaceAsync(db, batch);
        await updates.PrepareAsync(db, run, UpdateCheck.PairingsIn(placements), ct);
        return await HashQueue.OffThePoolAsync(() => placements.Where(Arrives).ToDictionary(placement => placement.Source, placement =>
        {
            ct.ThrowIfCancellationRequested();
            return Prepare(placement);
        }));
    }

    private Arrival Prepare(LinkedPlacement placement)
    {
        var source = placement.Source;
        if (placement.Account?.User is { } present)
        {
            return new Arrival(source, present, arrivals.CodesOf(source, present.Id));
        }

        var createdAt = source.Exported?.CreatedAt ?? clock.GetUtcNow();
        var user = NewAccount.Linked(source.Client!, source.ExternalId!, source.Name!, source.Email, createdAt, source.Username, source.Exported?.Id);
        return arrivals.Prepare(source, user);
    }

    private async Task<ImportOutcome> WriteAsync(
        AppDb db, ImportRun run, ImportedUser[] batch, Dictionary<ImportedUser, Arrival> prepared)
    {
        // Asked again as the writer: a hand-off may have made an account, or its user enrolled, meanwhile.
        var placements = await memory.PlaceAsync(db, batch);
        var roles = await arrivals.RolesForAsync(db, run, batch);
        var updated = await updates.WriteAsync(db, run, UpdateCheck.PairingsIn(placements), roles);
        await baselines.RememberFactorsAsync(db, UpdateCheck.PairingsIn(placements.Where(placement => placement.Fate == LinkedFate.GetsFactors)));
        foreach (var placement in placements)
        {
            switch (placement)
            {
                case { Fate: LinkedFate.New }:
                    await AddAsync(db, run, ArrivalOf(placement), roles);
                    break;
                case { Fate: LinkedFate.GetsFactors }:
                    await GiveFactorsAsync(db, run, placement, ArrivalOf(placement));
                    break;
                case { Fate: LinkedFate.GetsBlocked }:
                    await BlockAsync(db, run, placement);
                    break;
                case { Account: { } account }:
                    var hadFactor = account.HasAuthenticator || account.HasPasskey || placement.Fate == LinkedFate.LostFactor;
                    memory.Remember(db, account.User, placement.Record, hadFactor);
                    break;
            }
        }

        return new ImportOutcome(placements.Count(placement => placement.Fate == LinkedFate.New), Invited: 0)
        {
            GivenFactors = placements.Count(placement => placement.Fate == LinkedFate.GetsFactors),
            Updated = updated,
            Blocked = placements.Count(placement => placement.EndsBlocked),
        };

        // Backup codes are made for one account, so those for another are of no use.
        Arrival ArrivalOf(LinkedPlacement placement) =>
            prepared.GetValueOrDefault(placement.Source) is { } ready && (placement.Account?.User.Id ?? ready.User.Id) == ready.User.Id
                ? ready
                : Prepare(placement);
    }

    private async Task AddAsync(AppDb db, ImportRun run, Arrival arrival, BatchRoles roles)
    {
        await arrivals.AddAsync(db, run, arrival, roles);
        memory.Remember(db, arrival.User, record: null, hasFactor: arrival.Source.HasSecondFactor);
    }

    private async Task BlockAsync(AppDb db, ImportRun run, LinkedPlacement placement)
    {
        var user = placement.Account!.User;
        memory.Remember(db, user, placement.Record, hasFactor: false);
        if (user.BlockedAt is not null)
        {
            return;
        }

        await arrivals.BlockAsync(db, run, user);
        await revoker.EndAsync(db, Occasion.TwoFactorTurnedOn, user, run.By);
    }

    private async Task GiveFactorsAsync(AppDb db, ImportRun run, LinkedPlacement placement, Arrival arrival)
    {
        var user = placement.Account!.User;
        arrivals.AddFactors(db, arrival);
        user.BlockedAt = null;
        await revoker.EndAsync(db, Occasion.TwoFactorTurnedOn, user, run.By);
        memory.Remember(db, user, placement.Record, hasFactor: true);
        foreach (var (_, name) in placement.Source.Authenticators)
        {
            await arrivals.RecordAsync(db, run, AuditKind.AuthenticatorAdded, user.Id, $"{name}, imported");
        }
    }
}
