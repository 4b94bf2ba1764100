using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Webhooks;

namespace TwoFactorBlazor.Hosting.Configuration;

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
            var secrets = Secrets(section, prefix);
            var authorization = Authorization(section, $"{prefix}:Authorization");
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

            endpoints.Add(new WebhookEndpoint(prefix, url, secrets, kinds) { Authorization = authorization });
        }

        return endpoints;
    }

    private static string? Authorization(SettingsSection section, string name)
    {
        var value = section.Secret(name)?.Trim();
        if (value is not null && value.AsSpan().ContainsAnyExceptInRange(' ', '~'))
        {
            section.Refuse(name, "must be a header's value in ASCII on one line, such as Bearer TOKEN.");
        }

        return value;
    }

    private static List<byte[]> Secrets(SettingsSection section, string prefix)
    {
        var (name, oldName) = ($"{prefix}:Secret", $"{prefix}:OldSecrets");
        var old = section.List(oldName, ",; \r\n", isSecret: true).Select(text => Secret(section, oldName, text));
        return [Secret(section, name, section.Secret(name)?.Trim() ?? ""), .. old];
    }

    private static byte[] Secret(SettingsSection section, string name, string text)
    {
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
