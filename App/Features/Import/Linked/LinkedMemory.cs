using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Rollout;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;
using TwoFactorBlazor.Infrastructure.Keys;

namespace TwoFactorBlazor.Features.Import.Linked;

/// <summary>
/// Knows which of a client's users have had an account or a factor here, so that no file brings either back. What an
/// import has seen is kept for good. What came and went between imports is known from the audit log.
/// </summary>
internal sealed class LinkedMemory(ImportMemory memory, KeyRing keys)
{
    private static readonly string[] _signsOfFactor =
    [
        nameof(AuditKind.AuthenticatorAdded),
        nameof(AuditKind.PasskeyAdded),
        nameof(AuditKind.TwoFactorTurnedOff),
        nameof(AuditKind.ResetDone),
    ];

    /// <summary>The records and accounts in the result are tracked by <paramref name="db"/>.</summary>
    public async Task<List<LinkedPlacement>> PlaceAsync(AppDb db, ImportedUser[] users)
    {
        var names = users.Select(user => user.LinkedName!).ToList();
        var accounts = await db.WithLoginNames(names).WithFactors().ToListAsync();
        var nameOfPrint = names.Distinct().ToDictionary(memory.EmailPrint);
        var prints = nameOfPrint.Keys.ToList();
        var accountIds = accounts.ConvertAll(account => account.User.Id);
        var records = await db.ImportRecords.Where(record => prints.Contains(record.EmailPrint) || accountIds.Contains(record.UserId)).ToListAsync();

        // A hand-off makes a deleted account again under a new id, so one user may have had several.
        var idsByName = (await DeletedAsync(db, names))
            .Concat(accounts.Select(account => (Name: account.User.LoginName, account.User.Id)))
            .Concat(records.Where(record => nameOfPrint.ContainsKey(record.EmailPrint)).Select(record => (Name: nameOfPrint[record.EmailPrint], Id: record.UserId)))
            .ToLookup(known => known.Name, known => known.Id);
        var hadFactor = await WithSignOfFactorAsync(db, [.. idsByName.SelectMany(ids => ids).Distinct()]);
        hadFactor.UnionWith(records.Where(record => record.IdPrint is not null).Select(record => record.UserId));
        hadFactor.UnionWith(accounts.Where(account => account.User.FactorFirstPassedAt is not null).Select(account => account.User.Id));

        var accountsByName = accounts.ToDictionary(account => account.User.LoginName);
        var recordsById = records.ToDictionary(record => record.UserId);
        return [.. users.Select(Place)];

        LinkedPlacement Place(ImportedUser user)
        {
            var ids = idsByName[user.LinkedName!];
            if (accountsByName.GetValueOrDefault(user.LinkedName!) is not { } account)
            {
                // The user's next hand-off would make an account without the factor that only the file knows of.
                var bringsFirstFactor = user.MayHaveFactor && !ids.Any(id => hadFactor.Contains(id) || id == user.Exported?.Id);
                return new LinkedPlacement(user, ids.Any() && !bringsFirstFactor ? LinkedFate.Gone : LinkedFate.New);
            }

            var fate = FateOf(user, account, ids.Any(hadFactor.Contains));
            return new LinkedPlacement(user, fate, account, recordsById.GetValueOrDefault(account.User.Id));
        }
    }

    /// <param name="record">The account's, if it has one already.</param>
    public void Remember(AppDb db, User user, ImportRecord? record, bool hasFactor)
    {
        record ??= db.Add(new ImportRecord { UserId = user.Id, EmailPrint = memory.EmailPrint(user.LoginName) }).Entity;
        if (hasFactor)
        {
            record.IdPrint ??= keys.Fingerprint($"had a factor {user.Id}");
        }
    }

    private static LinkedFate FateOf(ImportedUser user, UserFactors account, bool hadFactor)
    {
        if (account.HasAuthenticator || account.HasPasskey || !user.MayHaveFactor)
        {
            return LinkedFate.Present;
        }

        if (hadFactor)
        {
            return LinkedFate.LostFactor;
        }

        // An export's passkeys name its account's id, so they are of no use to one that a hand-off has made.
        return user.Authenticators.Count > 0 ? LinkedFate.GetsFactors : LinkedFate.GetsBlocked;
    }

    private static async Task<List<(string Name, Guid Id)>> DeletedAsync(AppDb db, List<string> names)
    {
        var events = await db.AuditEvents
            .AsNoTracking()
            .Where(e => e.Kind == nameof(AuditKind.UserDeleted) && e.SubjectId != null && names.Contains(e.Detail!))
            .ToListAsync();
        return events.ConvertAll(e => (e.Detail!, e.SubjectId!.Value));
    }

    private static Task<HashSet<Guid>> WithSignOfFactorAsync(AppDb db, List<Guid?> ids) => db.AuditEvents
        .Where(e => ids.Contains(e.SubjectId) && _signsOfFactor.Contains(e.Kind))
        .Select(e => e.SubjectId!.Value)
        .ToHashSetAsync();
}
