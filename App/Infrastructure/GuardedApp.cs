namespace TwoFactorBlazor.Infrastructure;

/// <summary>An app behind the gate.</summary>
/// <param name="Roles">
/// The names, in lower case, of the roles that may enter. They may include <c>everyone</c> and <c>admins</c>.
/// </param>
internal sealed record GuardedApp(string Name, Uri Url, IReadOnlySet<string> Roles, bool RequireSecondFactor)
{
    /// <summary>
    /// What names the app in URLs and in the database: its host, with the port unless that is the default.
    /// </summary>
    public string Key { get; } = KeyOf(Url);

    public bool IsHttps => Url.Scheme == Uri.UriSchemeHttps;

    public bool IsOpenToEveryone => Roles.Contains("everyone");

    private static string KeyOf(Uri url)
    {
        var host = url.HostNameType == UriHostNameType.Dns ? url.IdnHost : url.Host;
        return url.IsDefaultPort ? host : $"{host}:{url.Port}";
    }

    public string To(string pathAndQuery) => $"{Url.Scheme}://{Key}{pathAndQuery}";
}
