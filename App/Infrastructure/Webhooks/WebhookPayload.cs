using System.Text.Json;
using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Infrastructure.Webhooks;

/// <summary>An event as it is sent. Receivers read it as docs/integrating.md shows it.</summary>
internal static class WebhookPayload
{
    private static readonly JsonSerializerOptions _format = new() { PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower };

    /// <summary>From its hash, since after a restore its number may be one that the receiver has seen.</summary>
    public static string IdOf(AuditEvent e) => $"evt_{e.Hash[..Math.Min(32, e.Hash.Length)]}";

    public static async Task<string> OfAsync(AppDb db, AuditEvent e)
    {
        var user = await DescribeAsync(db, e.SubjectId);
        var actor = e.ActorId == e.SubjectId ? user : await DescribeAsync(db, e.ActorId);
        var data = new { e.Sequence, e.Outcome, User = user, Actor = actor, e.IpAddress, e.Browser, e.Detail, e.Hash };
        return JsonSerializer.Serialize(new { Type = e.Kind, Timestamp = e.At.UtcDateTime, Data = data }, _format);
    }

    /// <summary>As the account is now, which may be later than the event.</summary>
    private static async Task<object?> DescribeAsync(AppDb db, Guid? id)
    {
        if (id is null)
        {
            return null;
        }

        var user = await db.Users
            .Where(u => u.Id == id)
            .Select(u => new
            {
                u.Id,
                u.ExternalId,
                u.Email,
                Deleted = false,
                u.Name,
                u.Username,
                Roles = u.Memberships.Select(m => m.Role.Name).OrderBy(name => name).ToList(),
                Admin = u.IsAdmin,
                HelpDesk = u.IsHelpDesk,
                Disabled = u.DisabledAt != null,
                Client = u.ClientLogin!.ClientId,
            })
            .SingleOrDefaultAsync();
        if (user is not null)
        {
            return user;
        }

        var gone = await db.DeletedUsers.AsNoTracking().SingleOrDefaultAsync(u => u.Id == id);
        return new { Id = id, gone?.ExternalId, gone?.Email, Deleted = true, Client = gone?.ClientId };
    }
}
