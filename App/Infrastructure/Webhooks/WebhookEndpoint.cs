using System.Security.Cryptography;
using System.Text;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data.Tables;
using TwoFactorBlazor.Infrastructure.Keys;

namespace TwoFactorBlazor.Infrastructure.Webhooks;

/// <param name="Setting">Its place in the settings, such as <c>Webhooks:0</c>.</param>
/// <param name="Secrets">Each signs, so that a receiver can change over from one to the next.</param>
/// <param name="Kinds">The names of the audit events that it wants. Empty for all.</param>
internal sealed record WebhookEndpoint(string Setting, Uri Url, IReadOnlyList<byte[]> Secrets, IReadOnlySet<string> Kinds)
{
    /// <summary>What <c>Users</c> stands for: all that makes, changes, disables or deletes an account.</summary>
    public static readonly AuditKind[] UserKinds =
    [
        AuditKind.AccountCreated, AuditKind.UserInvited, AuditKind.InvitationAccepted, AuditKind.UserImported,
        AuditKind.OldIdAdded, AuditKind.EmailChanged, AuditKind.NameChanged, AuditKind.RolesChanged, AuditKind.RoleDeleted,
        AuditKind.AdminGranted, AuditKind.AdminRevoked, AuditKind.HelpDeskGranted, AuditKind.HelpDeskRevoked,
        AuditKind.UserDisabled, AuditKind.UserEnabled, AuditKind.UserDeleted, AuditKind.UserErased, AuditKind.AccountsJoined,
    ];

    /// <summary>The value of that header, for a receiver that wants one.</summary>
    public string? Authorization { get; init; }

    /// <summary>Its <see cref="WebhookCursor.Endpoint"/>.</summary>
    public string Key { get; } = Tokens.Hash(Url.AbsoluteUri);

    /// <summary>Without the path, which may hold a secret.</summary>
    public string Name => $"{Setting} ({Url.Authority})";

    public bool Wants(AuditEvent e) => Kinds.Count == 0 || Kinds.Contains(e.Kind);

    /// <summary>As Standard Webhooks defines it.</summary>
    public string Sign(string id, long timestamp, string body)
    {
        var content = Encoding.UTF8.GetBytes($"{id}.{timestamp}.{body}");
        return string.Join(' ', Secrets.Select(secret => $"v1,{Convert.ToBase64String(HMACSHA256.HashData(secret, content))}"));
    }
}
