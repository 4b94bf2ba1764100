using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;
using TwoFactorBlazor.Infrastructure.Keys;

namespace TwoFactorBlazor.Infrastructure.Audit;

/// <summary>Appends to the keyed hash chain, inside the transaction of the change it records.</summary>
internal sealed class AuditLog(KeyRing keys, TimeProvider clock)
{
    /// <summary>Something that a user did to their own account.</summary>
    public Task RecordAsync(AppDb db, AuditKind kind, Guid userId, Origin origin, string? detail = null) =>
        RecordAsync(db, kind, AuditOutcome.Succeeded, userId, userId, origin, detail);

    /// <summary>Something done by someone else, or by nobody who is known, to an account or to the site.</summary>
    public Task RecordByAsync(
        AppDb db, AuditKind kind, Guid? actorId, Guid? subjectId, Origin origin, string? detail = null) =>
        RecordAsync(db, kind, AuditOutcome.Succeeded, actorId, subjectId, origin, detail);

    /// <summary>A failed attempt on an account, by someone who has not shown who they are.</summary>
    public Task RecordFailureAsync(AppDb db, AuditKind kind, Guid? subjectId, Origin origin, string? detail = null) =>
        RecordAsync(db, kind, AuditOutcome.Failed, actorId: null, subjectId, origin, detail);

    public Task RecordAsync(
        AppDb db,
        AuditKind kind,
        AuditOutcome outcome,
        Guid? actorId,
        Guid? subjectId,
        Origin origin,
        string? detail = null)
    {
        if (db.Database.CurrentTransaction is null)
        {
            throw new InvalidOperationException("An audit event is written in the transaction of its change.");
        }

        db.HashEvent = HashOf;
        db.NewEvents.Add(new AuditEvent
        {
            At = clock.GetUtcNow(),
            Kind = kind.ToString(),
            Outcome = outcome.ToString(),
            ActorId = actorId,
            SubjectId = subjectId,
            IpAddress = origin.IpAddress,
            Browser = origin.Browser,
            Detail = detail,
        });
        return Task.CompletedTask;
    }

    /// <summary>
    /// HMAC-SHA-256 over the fields as netstrings, with <c>-,</c> for a missing one. Stored chains depend on this
    /// format.
    /// </summary>
    public string HashOf(AuditEvent e, string? previousHash, long sequence)
    {
        string?[] fields =
        [
            previousHash,
            sequence.ToString(CultureInfo.InvariantCulture),
            e.At.ToUnixTimeMilliseconds().ToString(CultureInfo.InvariantCulture),
            e.Kind, e.Outcome, e.ActorId?.ToString(), e.SubjectId?.ToString(), e.IpAddress, e.Browser, e.Detail,
        ];
        var text = string.Concat(
            fields.Select(value => value is null ? "-," : $"{Encoding.UTF8.GetByteCount(value)}:{value},"));
        return Convert.ToHexStringLower(HMACSHA256.HashData(keys.AuditKey, Encoding.UTF8.GetBytes(text)));
    }
}
