using System.Text.Json.Nodes;
using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Endings;
using TwoFactorBlazor.Features.Rollout;
using TwoFactorBlazor.Features.SecondStep.Messages;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Features.SecondStep.Rosters;

/// <summary>One account as the roster has it.</summary>
/// <param name="Position">What the whole roster is ordered by.</param>
/// <param name="Value">Null for an account that needs no entry.</param>
internal sealed record RosterEntry(string Position, string Key, JsonArray? Value);

/// <summary>Reads entries from the accounts themselves, so there is no second copy to keep right.</summary>
internal static class RosterEntries
{
    [Flags]
    private enum Status
    {
        None = 0,
        HasAuthenticator = 1,
        HasPasskey = 2,
        Blocked = 4,
        Disabled = 8,
    }

    public static Task<List<RosterEntry>> DeletedAfterAsync(AppDb db, string clientId, string after, int most) =>
        ReadAsync(Deleted(db, clientId).Where(remains => remains.RosterKey!.CompareTo(after) > 0).OrderBy(remains => remains.RosterKey).Take(most));

    public static Task<List<RosterEntry>> LiveAfterAsync(AppDb db, string clientId, string after, int most) => ReadAsync(db, clientId, db.Users
        .Of(clientId)
        .Where(u => u.ClientLogin!.Subject.CompareTo(after) > 0)
        .Where(u => u.ClientLogin!.Stamp != null || u.ClientLogin.SignInsEndedAt != null
            || u.DisabledAt != null || u.BlockedAt != null || u.Authenticators.Any() || u.Passkeys.Any())
        .OrderBy(u => u.ClientLogin!.Subject)
        .Take(most));

    /// <summary>The deleted come first, since an account that has taken one's place has the same key.</summary>
    public static async Task<List<RosterEntry>> OfAsync(AppDb db, string clientId, List<Guid> userIds) => userIds.Count == 0 ? [] :
    [
        .. await ReadAsync(Deleted(db, clientId).Where(remains => EF.Parameter(userIds).Contains(remains.UserId!.Value))),
        .. await ReadAsync(db, clientId, db.Users.Where(u => EF.Parameter(userIds).Contains(u.Id)).Of(clientId)),
    ];

    private static IQueryable<DeletedLinkedAccount> Deleted(AppDb db, string clientId) =>
        db.DeletedLinkedAccounts.AsNoTracking().Where(remains => remains.ClientId == clientId && remains.RosterKey != null);

    private static async Task<List<RosterEntry>> ReadAsync(IQueryable<DeletedLinkedAccount> deleted) =>
        (await deleted.ToListAsync()).ConvertAll(remains => new RosterEntry(
            remains.RosterKey!,
            remains.RosterKey!,
            ValueOf(remains.DeletedAt, remains.DeletedAt, spared: null, remains.HadFactor ? Status.Blocked : Status.None, backupCodes: 0)));

    private static async Task<List<RosterEntry>> ReadAsync(AppDb db, string clientId, IQueryable<User> users)
    {
        var rows = await users
            .Select(u => new Row(
                u.ClientLogin!.Subject,
                u.ClientLogin.Stamp,
                u.ClientLogin.SignInsEndedAt,
                u.ClientLogin.SparedSid,
                u.CreatedAt,
                u.Authenticators.Any(),
                u.Passkeys.Any(),
                u.BlockedAt != null,
                u.DisabledAt != null,
                db.BackupCodes.Count(code => code.Set.UserId == u.Id && code.UsedAt == null)))
            .ToListAsync();
        return rows.ConvertAll(row => new RosterEntry(row.Subject, Subjects.RosterKey(clientId, row.Subject), ValueOf(row)));
    }

    private static JsonArray? ValueOf(Row row)
    {
        var status = (row.HasAuthenticator ? Status.HasAuthenticator : Status.None)
            | (row.HasPasskey ? Status.HasPasskey : Status.None)
            | (row.IsBlocked ? Status.Blocked : Status.None)
            | (row.IsDisabled ? Status.Disabled : Status.None);
        var stamp = Stamps.Of(row.Stamp, row.VoidAt, row.CreatedAt, isGuarded: status != Status.None);
        return stamp is null ? null : ValueOf(stamp, row.VoidAt, row.SparedSid, status, row.BackupCodes);
    }

    private static JsonArray ValueOf(DateTimeOffset? stamp, DateTimeOffset? voidAt, string? spared, Status status, int backupCodes) =>
        new(TokenWriter.Seconds(stamp), TokenWriter.Seconds(voidAt), spared, (int)status, backupCodes);

    private sealed record Row(
        string Subject,
        DateTimeOffset? Stamp,
        DateTimeOffset? VoidAt,
        string? SparedSid,
        DateTimeOffset CreatedAt,
        bool HasAuthenticator,
        bool HasPasskey,
        bool IsBlocked,
        bool IsDisabled,
        int BackupCodes);
}
