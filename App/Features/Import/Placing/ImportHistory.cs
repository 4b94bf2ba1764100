using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Accounts;
using TwoFactorBlazor.Features.Rollout;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;
using TwoFactorBlazor.Infrastructure.Keys;

namespace TwoFactorBlazor.Features.Import.Placing;

/// <summary>
/// Remembers whom imports have made or met, so that running a file again brings no account or factor back, makes no
/// second account, and gives no old id to another.
/// </summary>
internal sealed class ImportHistory(DeletedLinkedAccounts deleted, KeyRing keys)
{
    public string NamePrint(string loginName) => keys.Fingerprint($"imported address {loginName}");

    public string IdPrint(string id) => OldIds.PrintOf(id, keys);

    /// <summary>The records and accounts in the result are tracked by <paramref name="db"/>.</summary>
    public async Task<List<Placement>> PlaceAsync(AppDb db, ImportedUser[] users, ImportPlan plan)
    {
        var known = await LoadAsync(db, users);
        var linked = await LinkedAccountRules.LoadAsync(db, known, deleted, [.. users.Select(user => user.LinkedName).OfType<string>()]);
        var own = new OwnAccountRules(known, plan);
        return [.. users.Select(user => user.Client is null ? own.Place(user) : linked.Place(user))];
    }

    public ImportRecord AddRecord(AppDb db, User user) => db.Add(new ImportRecord { UserId = user.Id, EmailPrint = NamePrint(user.LoginName) }).Entity;

    /// <summary>An account of our own has a record only if an import made it. A linked one has it from the first meeting.</summary>
    public void Remember(AppDb db, Placement placement, User user)
    {
        if (user.IsLinked)
        {
            var record = placement.Record ?? AddRecord(db, user);
            record.IdPrint ??= LinkedAccountRules.HasHadFactor(placement) ? keys.Fingerprint($"had a factor {user.Id}") : null;
        }
        else if (placement.Kind == PlacementKind.New)
        {
            AddRecord(db, user).IdPrint = user.ExternalId is null ? null : IdPrint(user.ExternalId);
        }
    }

    /// <summary>After a change of address, since the old one may be someone else's in the next file.</summary>
    public async Task FollowLoginNameAsync(AppDb db, User user)
    {
        var record = await db.ImportRecords.FindAsync(user.Id);
        record?.EmailPrint = NamePrint(user.LoginName);
    }

    private async Task<KnownAccounts> LoadAsync(AppDb db, ImportedUser[] users)
    {
        var names = users.Select(user => user.LoginName).ToList();
        var named = await db.WithLoginNames(names).WithFactors().ToListAsync();

        var ids = users.Select(user => user.Exported?.Id).OfType<Guid>().Union(named.Select(account => account.User.Id)).ToList();
        var namePrints = names.ConvertAll(NamePrint);
        var idPrints = users.Where(user => user is { Client: null, ExternalId: not null }).Select(user => IdPrint(user.ExternalId!)).ToList();
        var records = await db.ImportRecords
            .Where(record => namePrints.Contains(record.EmailPrint) || idPrints.Contains(record.IdPrint!) || ids.Contains(record.UserId))
            .ToListAsync();

        var otherIds = records.Select(record => record.UserId).Union(ids).Except(named.Select(account => account.User.Id)).ToList();
        var others = otherIds.Count == 0 ? [] : await db.Users.Where(u => otherIds.Contains(u.Id)).WithFactors().ToListAsync();
        return new KnownAccounts([.. named, .. others], records, this);
    }
}
