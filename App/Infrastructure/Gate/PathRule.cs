namespace TwoFactorBlazor.Infrastructure.Gate;

/// <summary>The values of <c>Apps:N:Paths:M:Access</c>.</summary>
internal enum PathAccess
{
    Public,
    SignedIn,
    SecondFactor,
    RecentProof,
}

/// <summary>Who may open one path (<c>/pricing</c>), or a path and all below it (<c>/hooks/*</c>).</summary>
/// <param name="Roles">In lower case. They do not count on a public path.</param>
internal sealed record PathRule(string Pattern, PathAccess Access, IReadOnlySet<string> Roles)
{
    public const string AnyOtherPath = "any other path";

    public bool CoversBelow { get; } = Pattern.EndsWith("/*", StringComparison.Ordinal);

    /// <summary>Without the star, and spelt as a browser sends it.</summary>
    public RequestPath Path { get; } = RequestPath.Read(RequestPath.Escape(Pattern.EndsWith("/*", StringComparison.Ordinal) ? Pattern[..^1] : Pattern));

    /// <summary>Higher for a deeper path, and for one path alone.</summary>
    public int Specificity => (2 * Path.Loose.Count(c => c == '/')) + (CoversBelow ? 0 : 1);

    public bool IsPublic => Access == PathAccess.Public;

    public bool Names(RequestPath path) =>
        CoversBelow ? RequestPath.IsWithin(path.Exact, Path.Exact.AsSpan(..^1)) : path.Exact == Path.Exact;

    /// <summary>Also in other letter case, with a final slash, with needless escapes, or with look-alikes.</summary>
    public bool Resembles(RequestPath path) =>
        path.Readings.Any(reading => CoversBelow ? RequestPath.IsWithin(reading, Path.Loose) : reading == Path.Loose);
}
