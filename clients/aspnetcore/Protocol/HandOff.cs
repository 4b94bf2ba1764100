namespace TwoFactorBlazor.AspNetCore.Protocol;

internal sealed record MarkClaim(double Stamp, string Proof, double? AuthTime);

/// <summary>The client's word on who has signed in.</summary>
internal sealed record HandOff : Message
{
    public const string Type = "handoff+jwt";

    private const int RoomForNames = 24;

    public required string Sub { get; init; }

    public required string Purpose { get; init; }

    public required string Origin { get; init; }

    public required string Sid { get; init; }

    public double SignedInAt { get; init; }

    public double? RosterAt { get; init; }

    public double? AuthTime { get; init; }

    public string? PasswordVersion { get; init; }

    public MarkClaim? Mark { get; init; }

    public string? Email { get; init; }

    public string? Name { get; init; }

    public string? Locale { get; init; }

    public IReadOnlyList<string>? Roles { get; init; }

    public IReadOnlyList<TwoFactorOrganisation>? Orgs { get; init; }

    public bool? Shortened { get; init; }

    public double? RequiredFrom { get; init; }

    /// <summary>It names rules that the copy lacks, for a verdict that is newer than the copy, as long as a cookie has room for them.</summary>
    public RulesTold RulesTold(Roster copy)
    {
        var names = UserFacts.NamesOf(Roles, Orgs).Distinct().ToList();
        var kept = names.Where(name => names.Count <= RoomForNames || copy.RuleNamed(name) is not null);
        return new RulesTold([.. kept.Select(RuleNames.Digest)], RequiredFrom);
    }
}
