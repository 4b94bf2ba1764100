namespace TwoFactorBlazor.Features.Import;

/// <summary>What an import must be told before it can read a file.</summary>
internal enum ImportNeed
{
    Encoding,
    Realm,
    Table,
    HashConfig,
    Whom,
    NoneMissing,
    Addresses,
}

/// <summary>The import cannot go on.</summary>
internal sealed class ImportException(ProblemCode code, params object[] details) : Exception(code.ToString())
{
    public Problem Problem { get; } = new(code, details);

    /// <summary>Set where an option would mend it.</summary>
    public ImportNeed? Need { get; init; }

    /// <summary>Those to choose from.</summary>
    public IReadOnlyList<string> Realms { get; init; } = [];

    /// <summary>Those to choose from.</summary>
    public IReadOnlyList<TableSize> Tables { get; init; } = [];
}
