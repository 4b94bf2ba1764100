using TwoFactorBlazor.Features.Import.Judging;

namespace TwoFactorBlazor.Features.Import.Sources;

/// <summary>
/// A file of users. It is read as a stream, several times: to survey it, to check it and to write it.
/// </summary>
internal abstract class UserFile : IDisposable
{
    public const long MaxBytes = 1_000_000_000;
    public const int MaxUsers = 1_000_000;

    public abstract string Kind { get; }

    /// <summary>The columns that it declares, whether or not any user has a value in them.</summary>
    public virtual IEnumerable<string> Headings => [];

    /// <summary>What the importer should know about how the file was understood.</summary>
    public List<Note> Notes { get; } = [];

    /// <summary>
    /// Its other tables, sheets or lists that may tell of factors or bans, and that we cannot match to users.
    /// </summary>
    public SortedSet<string> Unmatched { get; } = [];

    /// <summary>Its own app may have it open.</summary>
    public static FileStream OpenBytes(string path) => new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, 64 * 1024);

    /// <summary>What its format always shows, even if no user has any and so there is no such column.</summary>
    public virtual IEnumerable<UserField> AlwaysShown(ColumnMap map) => [];

    public abstract IEnumerable<SourceRow> Read();

    public virtual IEnumerable<ImportedUser> Judge(ImportPlan plan, DateTimeOffset now) => Read().Select(row => RowJudge.Judge(row, plan.Map!, now));

    public virtual void Dispose()
    {
    }
}
