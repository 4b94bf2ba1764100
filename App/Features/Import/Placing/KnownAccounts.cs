using TwoFactorBlazor.Features.Rollout;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Features.Import.Placing;

/// <summary>The accounts and records that the users of one batch may belong to.</summary>
internal sealed class KnownAccounts(List<UserFactors> accounts, List<ImportRecord> records, ImportHistory history)
{
    private readonly Dictionary<Guid, UserFactors> _byId = accounts.ToDictionary(account => account.User.Id);
    private readonly Dictionary<string, UserFactors> _byName = accounts.ToDictionary(account => account.User.LoginName);
    private readonly Dictionary<Guid, ImportRecord> _records = records.ToDictionary(record => record.UserId);
    private readonly ILookup<string, ImportRecord> _recordsByName = records.ToLookup(record => record.EmailPrint);
    private readonly ILookup<string?, ImportRecord> _recordsByOldId = records.ToLookup(record => record.IdPrint);

    public UserFactors? WithId(Guid id) => _byId.GetValueOrDefault(id);

    public UserFactors? Named(string loginName) => _byName.GetValueOrDefault(loginName);

    public ImportRecord? RecordOf(Guid id) => _records.GetValueOrDefault(id);

    public IEnumerable<ImportRecord> RecordsNamed(string loginName) => _recordsByName[history.NamePrint(loginName)];

    public ImportRecord? OwnerOf(string? oldId) => oldId is null ? null : _recordsByOldId[history.IdPrint(oldId)].SingleOrDefault();
}
