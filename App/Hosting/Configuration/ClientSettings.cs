using System.Text;
using System.Text.RegularExpressions;
using TwoFactorBlazor.Infrastructure;

namespace TwoFactorBlazor.Hosting.Configuration;

/// <summary>Reads and checks <c>TwoFactor:Clients</c>.</summary>
internal static partial class ClientSettings
{
    // HS256 wants a key as long as its digest.
    private const int ShortestKey = 32;

    public static List<Client> Read(SettingsSection section, Uri? publicUrl)
    {
        List<Client> clients = [];
        foreach (var prefix in section.Children("Clients"))
        {
            var id = Id(section, $"{prefix}:Id");
            var client = new Client(id, section.Text($"{prefix}:Name") ?? id, Url(section, $"{prefix}:Url"), Keys(section, prefix))
            {
                Origins = [.. section.List($"{prefix}:Origins", ", ").Select(text => Origin(section, $"{prefix}:Origins", text))],
            };
            if (clients.Exists(other => other.Id.Equals(id, StringComparison.OrdinalIgnoreCase)))
            {
                section.Refuse($"{prefix}:Id", "is that of another client.");
            }

            if (clients.SelectMany(other => other.Keys).Any(key => client.Keys.Any(own => own.SequenceEqual(key))))
            {
                section.Refuse($"{prefix}:Key", "is also another client's, which could then speak for this one's users. Give each its own.");
            }

            clients.Add(client);
        }

        if (publicUrl is null && clients.Exists(client => Uri.TryCreate(client.Url, UriKind.Absolute, out var url) && !url.IsOnThisMachine()))
        {
            section.Refuse("PublicUrl", "is missing. A client names it in each hand-off.");
        }

        return clients;
    }

    private static string Id(SettingsSection section, string name)
    {
        var id = section.Text(name) ?? "";
        if (!PlainId().IsMatch(id))
        {
            section.Refuse(name, "must be 1 to 32 letters, digits, dots, dashes or underscores, such as shop. It can never change.");
        }

        // A command or a pasted list would read CLIENT:ID as one of its own prefixes.
        if (id.ToLowerInvariant() is "email" or "id" or "old-id" or "mailto")
        {
            section.Refuse(name, $"cannot be '{id}'. Choose another, such as shop.");
        }

        return id;
    }

    private static string Url(SettingsSection section, string name)
    {
        if (!Uri.TryCreate(section.Text(name), UriKind.Absolute, out var url)
            || url is not { Scheme: "http" or "https", Query: "", Fragment: "", UserInfo: "" })
        {
            return section.Refuse(name, "must be the address that people open, such as https://shop.example.com.", "");
        }

        return Urls.OriginOf(url) + url.AbsolutePath.TrimEnd('/');
    }

    private static string Origin(SettingsSection section, string name, string text)
    {
        const string Any = "://*.";
        const string Example = "://any.";
        if (!Urls.TryReadOrigin(text.Replace(Any, Example, StringComparison.Ordinal), out var origin))
        {
            return section.Refuse(name, $"has '{text}'. Give origins with no path, such as https://shop.example or https://*.shop.example.", "");
        }

        return text.Contains(Any, StringComparison.Ordinal) ? origin.Replace(Example, Any, StringComparison.Ordinal) : origin;
    }

    private static List<byte[]> Keys(SettingsSection section, string prefix)
    {
        var (name, oldName) = ($"{prefix}:Key", $"{prefix}:OldKeys");
        var old = section.List(oldName, "\r\n", isSecret: true).SelectMany(KeysIn).Select(text => Key(section, oldName, text));
        return [Key(section, name, section.Secret(name)?.Trim() ?? ""), .. old];
    }

    /// <summary>Commas part keys, but a key may also have one in it. So the whole line counts, and each part that is long enough.</summary>
    private static IEnumerable<string> KeysIn(string line) =>
        line.Split(',', StringSplitOptions.TrimEntries).Where(part => Encoding.UTF8.GetByteCount(part) >= ShortestKey).Append(line).Distinct();

    private static byte[] Key(SettingsSection section, string name, string text)
    {
        var key = Encoding.UTF8.GetBytes(text);
        if (key.Length < ShortestKey)
        {
            section.Refuse(name, $"must have at least {ShortestKey} characters. Make one with: openssl rand -base64 32");
        }

        return key;
    }

    [GeneratedRegex(@"\A[A-Za-z0-9._-]{1,32}\z")]
    private static partial Regex PlainId();
}
