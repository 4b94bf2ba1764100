using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Accounts;
using TwoFactorBlazor.Features.Rollout;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;
using TwoFactorBlazor.Infrastructure.Keys;

namespace TwoFactorBlazor.Features.Import;

/// <summary>
/// Remembers whom imports have made, so that running a file again brings nobody back, makes no twin,
/// and gives no old id to a second account.
/// </summary>
internal sealed class ImportMemory(KeyRing keys)
{
    public ImportRecord Remember(AppDb db, User user) => db.Add(new ImportRecord
    {
        UserId = user.Id,
        EmailPrint = EmailPrint(user.LoginName),
        IdPrint = user.ExternalId is null ? null : IdPrint(user.ExternalId),
    }).Entity;

    /// <summary>The old address may be someone else's in the next file.</summary>
    public async Task FollowAddressAsync(AppDb db, User user)
    {
        var record = await db.ImportRecords.FindAsync(user.Id);
        record!.EmailPrint = EmailPrint(user.LoginName);
    }

    /// <summary>Also if that account has been deleted.</summary>
    public Task<Guid?> OwnerOfIdAsync(AppDb db, string id)
    {
        var print = IdPrint(id);
        return db.ImportRecords.Where(record => record.IdPrint == print).Select(record => (Guid?)record.UserId).SingleOrDefaultAsync();
    }

    public string EmailPrint(string email) => keys.Fingerprint($"imported address {email}");

    public void BindId(ImportRecord record, string id) => record.IdPrint = IdPrint(id);

    /// <summary>The records and accounts in the result are tracked by <paramref name="db"/>.</summary>
    public async Task<List<Placement>> PlaceAsync(AppDb db, ImportedUser[] users, ImportOptions options)
    {
        var ownIds = users.Select(user => user.Exported?.Id).OfType<Guid>().ToList();
        var emails = users.Select(user => user.Email!).ToList();
        var emailPrints = emails.ConvertAll(EmailPrint);
        var idPrints = users.Select(user => user.ExternalId).OfType<string>().Select(IdPrint).ToList();
        var records = await db.ImportRecords
            .Where(record => emailPrints.Contains(record.EmailPrint) || idPrints.Contains(record.IdPrint!) || ownIds.Contains(record.UserId))
            .ToListAsync();

        var remembered = records.Select(record => record.UserId).Union(ownIds).ToList();
        remembered.AddRange(await db.WithLoginNames(emails).Select(u => u.Id).ToListAsync());
        var accounts = await db.Users
            .Where(u => remembered.Contains(u.Id))
            .WithFactors()
            .ToListAsync();

        var known = new Known(records, accounts);
        return [.. users.Select(user => PlaceByOwnId(user, known) ?? Place(user, known, options))];
    }

    private static Placement PlaceBy(ImportRecord record, ImportedUser user, Known known) =>
        known.AccountOf(record) is { } account
            ? new(user, Fate.Present, record, account)
            : new(user, Fate.Gone, record);

    /// <summary>For our own export, which may come back to the installation that wrote it.</summary>
    private static Placement? PlaceByOwnId(ImportedUser user, Known known)
    {
        if (user.Exported?.Id is not { } id)
        {
            return null;
        }

        if (known.AccountWith(id) is { } account)
        {
            return new Placement(user, Fate.Present, Record: null, account);
        }

        return known.HasRecordOf(id) ? new Placement(user, Fate.Gone) : null;
    }

    private Placement Place(ImportedUser user, Known known, ImportOptions options)
    {
        var emailPrint = EmailPrint(user.Email!);
        var atAddress = known.AccountsByEmail.GetValueOrDefault(user.Email!);
        if (user.ExternalId is not null && known.ById.GetValueOrDefault(IdPrint(user.ExternalId)) is { } owner)
        {
            var isSamePerson = options.Update || owner.EmailPrint == emailPrint || atAddress?.User.Id == owner.UserId;
            return isSamePerson ? PlaceBy(owner, user, known) : new Placement(user, Fate.IdTaken);
        }

        // Earlier versions could import one address twice. The account that has it now is then the one that counts.
        var earlier = known.ByEmail[emailPrint]
            .OrderByDescending(record => record.UserId == atAddress?.User.Id)
            .ThenByDescending(record => known.AccountOf(record) is not null);
        if (earlier.FirstOrDefault() is { } record)
        {
            return PlaceBy(record, user, known);
        }

        // An account that has only moved to this address was imported as someone else, so the id is not its own.
        return atAddress is null ? new Placement(user, Fate.New) : new Placement(user, Fate.Present, Record: null, atAddress);
    }

    private string IdPrint(string id) => OldIds.PrintOf(id, keys);

    private sealed class Known(List<ImportRecord> records, List<UserFactors> accounts)
    {
        private readonly Dictionary<Guid, UserFactors> _accounts = accounts.ToDictionary(account => account.User.Id);

        public Dictionary<string, UserFactors> AccountsByEmail { get; } = accounts.ToDictionary(account =>
            account.User.LoginName);

        public ILookup<string, ImportRecord> ByEmail { get; } = records.ToLookup(record => record.EmailPrint);

        public Dictionary<string, ImportRecord> ById { get; } =
            records.Where(record => record.IdPrint is not null).ToDictionary(record => record.IdPrint!);

        public UserFactors? AccountOf(ImportRecord record) => AccountWith(record.UserId);

        public UserFactors? AccountWith(Guid id) => _accounts.GetValueOrDefault(id);

        public bool HasRecordOf(Guid id) => records.Exists(record => record.UserId == id);
    }
}
