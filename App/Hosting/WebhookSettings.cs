using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Webhooks;

namespace TwoFactorBlazor.Hosting;

/// <summary>Reads and checks <c>TwoFactor:Webhooks</c>.</summary>
internal static class WebhookSettings
{
    private const string SecretPrefix = "whsec_";
    private const int ShortestSecret = 24;

    public static List<WebhookEndpoint> Read(SettingsSection section)
    {
        List<WebhookEndpoint> endpoints = [];
        foreach (var prefix in section.Children("Webhooks"))
        {
            var secret = Secret(section, $"{prefix}:Secret");
            var kinds = Kinds(section, $"{prefix}:Kinds");
            var isUrl = Uri.TryCreate(section.Secret($"{prefix}:Url")?.Trim(), UriKind.Absolute, out var url);
            if (!isUrl || url is not { Scheme: "http" or "https", UserInfo: "" })
            {
                section.Refuse($"{prefix}:Url", "must be a URL with no password in it, such as https://example.com/hooks.");
                continue;
            }

            if (endpoints.Exists(other => other.Url == url))
            {
                section.Refuse($"{prefix}:Url", "is that of another webhook. List all the kinds under one.");
            }

            endpoints.Add(new WebhookEndpoint(prefix, url, secret, kinds));
        }

        return endpoints;
    }

    private static byte[] Secret(SettingsSection section, string name)
    {
        var text = section.Secret(name)?.Trim() ?? "";
        var base64 = text.StartsWith(SecretPrefix, StringComparison.Ordinal) ? text[SecretPrefix.Length..] : text;
        var bytes = new byte[base64.Length];
        if (Convert.TryFromBase64String(base64, bytes, out var length) && length >= ShortestSecret)
        {
            return bytes[..length];
        }

        var problem = $"must be at least {ShortestSecret} bytes in Base64. Make one with: echo whsec_$(openssl rand -base64 32)";
        return section.Refuse<byte[]>(name, problem, []);
    }

    private static HashSet<string> Kinds(SettingsSection section, string name)
    {
        HashSet<string> kinds = [];
        foreach (var word in section.List(name, ",; "))
        {
            if (word.Equals("Users", StringComparison.OrdinalIgnoreCase))
            {
                kinds.UnionWith(WebhookEndpoint.UserKinds.Select(kind => kind.ToString()));
                continue;
            }

            var names = Enum.GetNames<AuditKind>();
            var kind = Array.Find(names, known => known.Equals(word, StringComparison.OrdinalIgnoreCase));
            kinds.Add(kind ?? section.Refuse(name, $"holds '{word}'. Use Users, or any of: {string.Join(", ", names)}.", word));
        }

        return kinds;
    }
}
