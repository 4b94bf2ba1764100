using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Accounts.Passwords;
using TwoFactorBlazor.Features.Import.Linked;
using TwoFactorBlazor.Features.Rollout;
using TwoFactorBlazor.Features.Throttling;
using TwoFactorBlazor.Infrastructure.Data;

namespace TwoFactorBlazor.Features.Import.Updating;

/// <summary>Compares the accounts that are here with a newer file. It changes none.</summary>
internal sealed class UpdateCheck(Baselines baselines, Prints prints, PasswordHasher hasher)
{
    /// <summary>Those of an earlier import, unless the row's id shows that it is someone else's.</summary>
    public static List<Pairing> PairingsIn(IEnumerable<Placement> placements, ImportPlan plan) =>
    [
        .. placements
            .Where(placement => placement.IsFromThisRow && !(plan.Shown.Ids && placement.LacksAccountsId))
            .Select(placement => new Pairing(placement.Source, placement.Account!)),
    ];

    /// <summary>A row with problems may block its account, but changes nothing else in it.</summary>
    public static List<Pairing> PairingsIn(IEnumerable<LinkedPlacement> placements) =>
    [
        .. placements
            .Where(placement => placement.Account is not null && !placement.Source.HasUnusableFactor)
            .Select(placement => new Pairing(placement.Source, placement.Account!)),
    ];

    public async Task<List<Drift>> CompareAsync(AppDb db, ImportPlan plan, List<Pairing> pairings)
    {
        var accounts = await baselines.LoadAsync(db, pairings);
        return accounts.ConvertAll(here => new Drift(here, plan.Shown, prints));
    }

    /// <summary>Slow, so never in a transaction. A plain password that is still the account's stands for its present hash.</summary>
    public Task HashPlainPasswordsAsync(List<Pairing> pairings, CancellationToken ct) => HashQueue.OffThePoolAsync(() =>
    {
        foreach (var (source, account) in pairings.Where(pairing => pairing.Source.PlainPassword is not null))
        {
            ct.ThrowIfCancellationRequested();
            var present = account.User.PasswordLogin?.Hash ?? "";
            source.OurHash = hasher.Verify(source.PlainPassword!, present) ? present : hasher.Hash(source.PlainPassword!);
        }

        return pairings;
    });

    /// <summary>Returns what changes for each user.</summary>
    public async Task<Dictionary<ImportedUser, Aspects>> CountAsync(AppDb db, ImportPlan plan, List<Pairing> pairings)
    {
        if (!plan.Options.Update)
        {
            return [];
        }

        await HashPlainPasswordsAsync(pairings, CancellationToken.None);
        var drifts = await CompareAsync(db, plan, pairings);
        drifts.ForEach(plan.AddUpdate);
        return drifts.ToDictionary(drift => drift.Here.Source, drift => drift.Taken);
    }

    /// <summary>Another table or system counts its users from 1 too.</summary>
    public static void RefuseAnotherSystemsFile(ImportPlan plan)
    {
        if (plan.Strangers > 1 && plan.Strangers * 2 > plan.AccountsInFile.Count)
        {
            throw new ImportException(ProblemCode.AnotherSystem, plan.Strangers, plan.AccountsInFile.Count);
        }
    }

    /// <summary>Of the accounts that imports have met. One whose row has a problem is still in the file.</summary>
    public static async Task ListMissingAsync(AppDb db, ImportPlan plan)
    {
        var client = plan.Options.Client;
        var imported = db.Users
            .AsNoTracking()
            .Of(client)
            .Where(u => db.ImportRecords.Any(record => record.UserId == u.Id))
            .OrderBy(u => u.Label);
        await foreach (var user in imported.AsAsyncEnumerable())
        {
            var hasBadRow = plan.NamesInBadRows.Contains(user.LoginName) || plan.NamesInBadRows.Contains(user.ExternalId);
            if (!plan.AccountsInFile.Contains(user.Id) && !hasBadRow)
            {
                plan.Missing++;
                plan.AddNote(user.LoginName, NoteCode.NoLongerInFile, listsAll: true);
            }
        }
    }
}
