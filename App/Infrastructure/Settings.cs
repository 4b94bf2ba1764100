using System.Net;
using TwoFactorBlazor.Infrastructure.Appearance;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;
using TwoFactorBlazor.Infrastructure.Gate;
using TwoFactorBlazor.Infrastructure.Webhooks;
using TwoFactorBlazor.Infrastructure.Words;

namespace TwoFactorBlazor.Infrastructure;

/// <summary>The checked values under <c>TwoFactor</c>. docs/configuration.md describes each.</summary>
internal sealed record Settings
{
    public required string DataDirectory { get; init; }
    public required Uri? PublicUrl { get; init; }
    public required string Issuer { get; init; }
    public required Branding Branding { get; init; }

    public required LanguageCatalog Languages { get; init; }

    public required bool AllowAccountDeletion { get; init; }

    public required byte[]? EncryptionKey { get; init; }
    public required IReadOnlyList<byte[]> OldEncryptionKeys { get; init; }
    public required Registration Registration { get; init; }
    public required SmtpSettings? Smtp { get; init; }
    public required IReadOnlyList<IPNetwork> TrustedProxies { get; init; }
    public required IReadOnlyList<IPNetwork> SharedAddresses { get; init; }
    public required IReadOnlyList<GuardedApp> Apps { get; init; }
    public required IReadOnlyList<Client> Clients { get; init; }
    public required IReadOnlyList<WebhookEndpoint> Webhooks { get; init; }

    public required DatabaseSettings Database { get; init; }
    public required TimeSpan? AuditRetention { get; init; }
    public required Uri? MetricsEndpoint { get; init; }
    public required TimeSpan SessionIdleLimit { get; init; }
    public required TimeSpan SessionLifetime { get; init; }
    public required int MinPasswordLength { get; init; }
    public required int BcryptCost { get; init; }

    /// <summary>No setting changes it. A set takes ten hashes while someone waits, and 80 random bits need less stretching than a password.</summary>
    public int BackupCodeCost { get; init; } = 10;

    public required int MaxVisitorCircuits { get; init; }
    public required TimeSpan DrainTime { get; init; }

    public Client? FindClient(string? id) => Clients.FirstOrDefault(client => client.Id == id);

    /// <summary>What this user knows their account by: the client's name if it is linked, and otherwise ours.</summary>
    public string SiteNameFor(User user) => FindClient(user.ClientId)?.Name ?? Issuer;
}
