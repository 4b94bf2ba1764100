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
    EmailStatus,
}

/// <summary>The import cannot go on.</summary>
internal sealed class ImportException(ProblemCode code, params object[] details) : Exception(code.ToString())
{
    public Problem Problem { get; } = new(code, details);

    /// <summary>Set where an option would mend it.</summary>
    public ImportNeed? Need { get; init; }

    /// <summary>The realms or tables to choose from.</summary>
    public IEnumerable<T> Choices<T>() => Problem.Details.OfType<List<T>>().SelectMany(choices => choices);
}
