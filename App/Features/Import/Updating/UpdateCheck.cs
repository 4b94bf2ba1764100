using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Accounts.Passwords;
using TwoFactorBlazor.Features.Import.Placing;
using TwoFactorBlazor.Features.Rollout;
using TwoFactorBlazor.Features.Throttling;
using TwoFactorBlazor.Infrastructure.Data;

namespace TwoFactorBlazor.Features.Import.Updating;

/// <summary>Compares the accounts that are here with a newer file. It changes none.</summary>
internal sealed class UpdateCheck(Baselines baselines, Fingerprints fingerprints, PasswordHasher hasher)
{
    /// <summary>Slow, so never in a transaction. A plain password that is still the account's stands for its present hash.</summary>
    public async Task<List<AccountDiff>> HashAndCompareAsync(AppDb db, ImportPlan plan, List<Placement> placements, CancellationToken ct)
    {
        var withPlain = placements.FindAll(placement => placement is { CanUpdate: true, Source.PlainPassword: not null });
        foreach (var (source, _, account, _) in withPlain)
        {
            ct.ThrowIfCancellationRequested();
            var (plain, present) = (source.PlainPassword!, account!.User.PasswordLogin?.Hash ?? "");
            source.OurHash = await HashQueue.OffThePoolAsync(() => hasher.Verify(plain, present) ? present : hasher.Hash(plain));
        }

        return await CompareAsync(db, plan, placements);
    }

    /// <summary>None unless the import is an update.</summary>
    public async Task<List<AccountDiff>> CompareAsync(AppDb db, ImportPlan plan, List<Placement> placements)
    {
        // One that has appeared since the batch was hashed has no hash yet, which must not read as "no password".
        var ready = placements.FindAll(placement => placement is { CanUpdate: true, Source: { PlainPassword: null } or { OurHash: not null } });
        var accounts = plan.Options.Update ? await baselines.LoadAsync(db, ready) : [];
        return accounts.ConvertAll(stored => new AccountDiff(stored, plan.Coverage, fingerprints));
    }

    /// <summary>Another table or system counts its users from 1 too.</summary>
    public static void RefuseAnotherSystemsFile(ImportPlan plan)
    {
        if (plan.UnlikeTheirAccounts > 1 && plan.UnlikeTheirAccounts * 2 > plan.AccountsInFile.Count)
        {
            throw new ImportException(ProblemCode.AnotherSystem, plan.UnlikeTheirAccounts, plan.AccountsInFile.Count);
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
