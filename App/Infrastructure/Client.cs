namespace TwoFactorBlazor.Infrastructure;

/// <summary>A product that keeps its own login, and sends its users here for the second factor alone.</summary>
/// <param name="Url">With no final slash. It may have a path.</param>
/// <param name="Keys">The present one first.</param>
internal sealed record Client(string Id, string Name, string Url, IReadOnlyList<byte[]> Keys)
{
    /// <summary>Where else people open it. In one of them, a <c>*</c> stands for the first label of the host.</summary>
    public IReadOnlyList<string> Origins { get; init; } = [];

    public string Origin => Urls.OriginOf(new Uri(Url));

    public string FrontPage => $"{Url}/";

    public string SecurityUrl => AdapterUrl("security");

    /// <summary>Where a held session can sign out when we have no trip of its to answer.</summary>
    public string LeaveUrl => AdapterUrl("leave");

    public string DirectoryUrl => AdapterUrl("users");

    public string BackWith(string verdict) => AdapterUrl($"back?verdict={verdict}");

    /// <summary>The same client as it is opened at that origin. Null if that is none of its own.</summary>
    public Client? At(string origin)
    {
        if (!Urls.TryReadOrigin(origin, out var plain))
        {
            return null;
        }

        var isOwn = plain == Origin || Origins.Contains(plain) || Origins.Contains(WithAnyFirstLabel(plain));
        return isOwn ? this with { Url = plain + Url[Origin.Length..] } : null;
    }

    private static string WithAnyFirstLabel(string origin)
    {
        var (host, dot) = (origin.IndexOf("//", StringComparison.Ordinal) + 2, origin.IndexOf('.'));
        return dot > host ? $"{origin[..host]}*{origin[dot..]}" : origin;
    }

    private string AdapterUrl(string path) => $"{Url}/_twofactor/{path}";
}
