using System.Security.Cryptography.X509Certificates;

namespace TwoFactorBlazor.Infrastructure.Gate;

/// <summary>An app behind the gate.</summary>
/// <param name="Roles">The names, in lower case, of the roles that may enter. They may include <c>everyone</c> and <c>admins</c>.</param>
internal sealed record GuardedApp(string Name, Uri Url, IReadOnlySet<string> Roles, bool RequireSecondFactor)
{
    /// <summary>What names the app in URLs and in the database: its host, with the port unless that is the default.</summary>
    public string Key { get; } = KeyOf(Url);

    /// <summary>What holds on a path that no rule names.</summary>
    public PathRule DefaultRule { get; } =
        new(PathRule.AnyOtherPath, RequireSecondFactor ? PathAccess.SecondFactor : PathAccess.SignedIn, Roles);

    /// <summary>The most specific first.</summary>
    public IReadOnlyList<PathRule> Rules { get; init; } = [];

    /// <summary>Where we pass its requests on to, if we are its proxy.</summary>
    public Uri? Upstream { get; init; }

    /// <summary>What an https upstream's certificate must come from. Null for the authorities that this machine trusts.</summary>
    public X509Certificate2Collection? UpstreamAuthority { get; init; }

    public byte[]? SigningKey { get; init; }

    public bool PassesPreflights { get; init; }

    public bool IsHttps => Url.Scheme == Uri.UriSchemeHttps;

    public IEnumerable<PathRule> AllRules => Rules.Append(DefaultRule);

    public static string KeyOf(Uri url)
    {
        var host = url.HostNameType == UriHostNameType.Dns ? url.IdnHost : url.Host;
        return url.IsDefaultPort ? host : $"{host}:{url.Port}";
    }

    public string To(string pathAndQuery) => $"{Url.Scheme}://{Key}{pathAndQuery}";

    /// <summary>
    /// The rules that a request must satisfy, all of them. The last is the most specific that names the path as it is spelt.
    /// Before it come more specific ones that the app may take the path for, which can therefore only tighten.
    /// </summary>
    public List<PathRule> RulesFor(RequestPath path)
    {
        if (path.Oddity is not null)
        {
            return [.. AllRules];
        }

        List<PathRule> rules = [];
        foreach (var rule in Rules)
        {
            if (rule.Names(path))
            {
                return [.. rules, rule];
            }

            if (rule.Resembles(path))
            {
                rules.Add(rule);
            }
        }

        return [.. rules, DefaultRule];
    }
}
