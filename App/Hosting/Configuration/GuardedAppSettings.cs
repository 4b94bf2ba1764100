using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text;
using TwoFactorBlazor.Infrastructure;
using TwoFactorBlazor.Infrastructure.Gate;

namespace TwoFactorBlazor.Hosting.Configuration;

/// <summary>Reads and checks <c>TwoFactor:Apps</c>.</summary>
internal static class GuardedAppSettings
{
    // HS256 wants a key as long as its digest.
    private const int ShortestSigningKey = 32;

    public static List<GuardedApp> Read(SettingsSection section, Uri? publicUrl, bool hasTrustedProxies)
    {
        List<GuardedApp> apps = [];
        foreach (var prefix in section.Children("Apps"))
        {
            if (ReadApp(section, prefix) is not { } app)
            {
                continue;
            }

            if (apps.Select(other => other.Url).Append(publicUrl).Any(other => SharesCookies(app.Url, other)))
            {
                section.Refuse($"{prefix}:Url", "has the same host as PublicUrl or another app, so each would get the other's cookies. Give it a host name of its own.");
            }

            apps.Add(app);
        }

        if (publicUrl is null && apps.Exists(app => !app.Url.IsOnThisMachine()))
        {
            section.Refuse("PublicUrl", "is missing. The gate sends an app's visitors there to sign in.");
        }

        if (apps.Exists(app => app.Upstream is null) && !hasTrustedProxies)
        {
            section.Refuse("TrustedProxies", "is missing. The gate answers only the proxies named there, such as 127.0.0.1. Or give the app an Upstream, and need no proxy.");
        }

        return apps;
    }

    private static GuardedApp? ReadApp(SettingsSection section, string prefix)
    {
        var name = section.Text($"{prefix}:Name");
        var roles = RolesAt(section, prefix);
        var requireSecondFactor = section.Flag($"{prefix}:RequireSecondFactor");
        var passesPreflights = section.Flag($"{prefix}:PassPreflights");
        var url = section.Origin($"{prefix}:Url", "https://wiki.example.com");
        var upstream = section.Origin($"{prefix}:Upstream", "http://localhost:3000");
        var authority = Authority(section, $"{prefix}:UpstreamAuthority", upstream);
        var signingKey = SigningKey(section, prefix);
        var rules = Rules(section, prefix, roles);
        if (name is null)
        {
            section.Refuse($"{prefix}:Name", "is missing. Give the name that users know the app by, such as Wiki.");
        }

        if (roles.Count == 0)
        {
            section.Refuse($"{prefix}:Roles", "is missing. List the roles that may enter, or write Everyone.");
        }

        if (section.Text($"{prefix}:Url") is null)
        {
            section.Refuse($"{prefix}:Url", "is missing. Give the address that people open, such as https://wiki.example.com.");
        }

        if (url is null)
        {
            return null;
        }

        if (url == upstream)
        {
            section.Refuse($"{prefix}:Upstream", "is the same as Url. Url is what people open, which leads to us; Upstream is where the app itself listens.");
        }

        return new GuardedApp(name ?? "", url, roles, requireSecondFactor)
        {
            Rules = rules,
            Upstream = upstream,
            UpstreamAuthority = authority,
            SigningKey = signingKey,
            PassesPreflights = passesPreflights,
        };
    }

    private static HashSet<string> RolesAt(SettingsSection section, string prefix) =>
        [.. section.List($"{prefix}:Roles", ",;").Select(role => role.ToLowerInvariant())];

    private static X509Certificate2Collection? Authority(SettingsSection section, string name, Uri? upstream)
    {
        if (section.Text(name) is not { } path)
        {
            return null;
        }

        if (upstream?.Scheme != Uri.UriSchemeHttps)
        {
            section.Refuse(name, "is for an https Upstream. Take it out, or change Upstream.");
        }

        X509Certificate2Collection authority = [];
        try
        {
            authority.ImportFromPemFile(path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or CryptographicException)
        {
            return section.Refuse(name, $"cannot be read: {error.Message}", authority);
        }

        return authority.Count > 0 ? authority : section.Refuse(name, "holds no certificate. Give the path of a PEM file.", authority);
    }

    private static byte[]? SigningKey(SettingsSection section, string prefix)
    {
        if (section.Secret($"{prefix}:SigningKey")?.Trim() is not { } key)
        {
            return null;
        }

        if (key.Length < ShortestSigningKey)
        {
            section.Refuse($"{prefix}:SigningKey", $"has fewer than {ShortestSigningKey} characters. Make one with: openssl rand -base64 32");
        }

        return Encoding.UTF8.GetBytes(key);
    }

    private static List<PathRule> Rules(SettingsSection section, string app, HashSet<string> appRoles)
    {
        List<PathRule> rules = [];
        foreach (var prefix in section.Children($"{app}:Paths"))
        {
            var roles = RolesAt(section, prefix);
            var access = section.Choice($"{prefix}:Access", PathAccess.SignedIn);
            var rule = new PathRule(section.Text($"{prefix}:Path") ?? "", access, roles.Count > 0 ? roles : appRoles);
            if (section.Text($"{prefix}:Access") is null)
            {
                section.Refuse($"{prefix}:Access", "is missing. Use Public, SignedIn, SecondFactor or RecentProof.");
            }

            if (rule.IsPublic && roles.Count > 0)
            {
                section.Refuse($"{prefix}:Roles", "cannot limit a public path. Use SignedIn, or take the roles out.");
            }

            if (ObjectionTo(rule, rules) is { } objection)
            {
                section.Refuse($"{prefix}:Path", $"is '{rule.Pattern}', which {objection}");
            }

            rules.Add(rule);
        }

        return [.. rules.OrderByDescending(rule => rule.Specificity)];
    }

    private static string? ObjectionTo(PathRule rule, List<PathRule> earlier)
    {
        if (!rule.Pattern.StartsWith('/'))
        {
            return "does not start with /. Write one path, such as /pricing, or a path and all below it, such as /hooks/*.";
        }

        if (rule.Path.Oddity is { } oddity)
        {
            return $"has {oddity}. Write one path, such as /pricing, or a path and all below it, such as /hooks/*.";
        }

        if (rule.Pattern.Contains('?') || rule.Path.Exact.Contains('*'))
        {
            return "has a query, or a star that is not the whole last segment. Rules go by whole segments of the path.";
        }

        if (rule.Path.IsOurs)
        {
            return "is ours, not the app's.";
        }

        var tie = earlier.Find(other => other.Path.Loose == rule.Path.Loose && other.CoversBelow == rule.CoversBelow);
        return tie is null ? null : $"ties with '{tie.Pattern}'. Keep one of them.";
    }

    /// <summary>Cookies ignore ports. On loopback there is only one person, who is trying things out.</summary>
    private static bool SharesCookies(Uri url, Uri? other)
    {
        if (other is null || other.IdnHost != url.IdnHost)
        {
            return false;
        }

        return !url.IsLoopback || other.Port == url.Port;
    }
}
