using TwoFactorBlazor.Infrastructure;

namespace TwoFactorBlazor.Hosting;

/// <summary>Reads and checks <c>TwoFactor:Apps</c>.</summary>
internal static class AppSettings
{
    public static List<GuardedApp> Read(SettingsSection section, Uri? publicUrl, bool hasTrustedProxies)
    {
        List<GuardedApp> apps = [];
        foreach (var prefix in section.Children("Apps"))
        {
            var name = section.Text($"{prefix}:Name")
                ?? section.Refuse(
                    $"{prefix}:Name",
                    "is missing. Give the name that users know the app by, such as Wiki.",
                    "");
            var roles = section.List($"{prefix}:Roles", ",;").Select(role => role.ToLowerInvariant()).ToHashSet();
            var requireSecondFactor = section.Flag($"{prefix}:RequireSecondFactor");
            var url = section.Origin($"{prefix}:Url", "https://wiki.example.com");
            if (roles.Count == 0)
            {
                section.Refuse($"{prefix}:Roles", "is missing. List the roles that may enter, or write Everyone.");
            }

            if (section.Text($"{prefix}:Url") is null)
            {
                section.Refuse(
                    $"{prefix}:Url",
                    "is missing. Give the address that people open, such as https://wiki.example.com.");
            }

            if (url is null)
            {
                continue;
            }

            if (apps.Select(app => app.Url).Append(publicUrl).Any(other => SharesCookies(url, other)))
            {
                section.Refuse(
                    $"{prefix}:Url",
                    "has the same host as PublicUrl or another app, so each would get the other's cookies. Give it a host name of its own.");
            }

            apps.Add(new GuardedApp(name, url, roles, requireSecondFactor));
        }

        if (publicUrl is null && apps.Exists(app => !app.Url.IsLoopback))
        {
            section.Refuse("PublicUrl", "is missing. The gate sends an app's visitors there to sign in.");
        }

        if (apps.Count > 0 && !hasTrustedProxies)
        {
            section.Refuse(
                "TrustedProxies",
                "is missing. The gate answers only the proxies named there, such as 127.0.0.1.");
        }

        return apps;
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
