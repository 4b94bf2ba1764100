namespace TwoFactorBlazor.Features.Import;

/// <param name="Stop">Why it stopped before the end.</param>
internal sealed record ImportOutcome(int Created, int Invited, Problem? Stop = null)
{
    /// <summary>Linked accounts that were already here, and got the file's factors.</summary>
    public int GivenFactors { get; init; }

    /// <summary>Accounts that were already here, and took something from the file with <c>--update</c>.</summary>
    public int Updated { get; init; }

    /// <summary>Linked accounts, new or not, that it blocked.</summary>
    public int Blocked { get; init; }

    /// <summary>It connected the client that it was for.</summary>
    public bool HasConnected { get; init; }

    /// <summary>The file's clients that this database does not answer for yet.</summary>
    public IReadOnlyList<string> Unconnected { get; init; } = [];

    public ImportOutcome Plus(ImportOutcome batch) => new(Created + batch.Created, Invited + batch.Invited)
    {
        GivenFactors = GivenFactors + batch.GivenFactors,
        Updated = Updated + batch.Updated,
        Blocked = Blocked + batch.Blocked,
    };
}
