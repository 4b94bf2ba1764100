namespace TwoFactorBlazor.Features.Import;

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
    public List<string> Notes { get; } = [];

    /// <summary>
    /// Its other tables, sheets or lists that may tell of factors or bans, and that we cannot match to users.
    /// </summary>
    public SortedSet<string> Unmatched { get; } = [];

    public abstract IEnumerable<SourceRow> Read();

    public virtual void Dispose()
    {
    }
}
