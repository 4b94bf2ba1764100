using System.Text.Json.Nodes;
using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Administration.Clients;
using TwoFactorBlazor.Features.Endings;
using TwoFactorBlazor.Features.SecondStep.Messages;
using TwoFactorBlazor.Infrastructure;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;
using TwoFactorBlazor.Infrastructure.Keys;

namespace TwoFactorBlazor.Features.SecondStep.Rosters;

/// <param name="Body">A signed token, or the sentence that explains the refusal.</param>
/// <param name="Refusal">The topic of the fault, if there is one.</param>
internal sealed record RosterAnswer(string Body, string? Refusal = null);

/// <summary>Answers an adapter that asks who needs us.</summary>
internal sealed class RosterDownloads(
    Database database,
    TokenReader reader,
    TokenWriter writer,
    ClientLog log,
    ClientConnections connections,
    Revoker revoker,
    Settings settings,
    KeyRing keys)
{
    private const string Type = "roster+jwt";

    /// <summary>All that a refresh needs when it brings nothing, in one statement.</summary>
    private static readonly Func<AppDb, string, Task<Standing?>> _standingOf = Compiled.Value((AppDb db, string clientId) => db.ClientRecords
        .AsNoTracking()
        .Where(r => r.ClientId == clientId && r.ConnectedAt != null)
        .Select(r => new Standing(
            r,
            db.AuditEvents.Max(e => (long?)e.Sequence),
            db.AuditEvents.OrderByDescending(e => e.Sequence).Select(e => e.Hash).FirstOrDefault()))
        .SingleOrDefault());

    public async Task<RosterAnswer> AnswerAsync(string token)
    {
        try
        {
            return new RosterAnswer(await AnswerAsync(await reader.ReadAsync(token, "roster-request+jwt")));
        }
        catch (BadTokenException fault)
        {
            await log.NoteFaultAsync(reader.ClientOf(token), fault, FaultKind.Connection);
            return new RosterAnswer(fault.Message, fault.Topic);
        }
    }

    private async Task<string> AnswerAsync(SignedToken request)
    {
        var (from, claims) = request;
        try
        {
            reader.CheckTime(claims);
        }
        catch (BadTokenException fault) when (fault.Topic == TokenReader.ClockTopic)
        {
            // It learns our time from this, and asks again.
            return writer.Sign(Type, from, new JsonObject { ["refusal"] = TokenReader.ClockTopic });
        }

        var roster = await ReadAsync(from.Client, claims.Text("cursor", RosterCursor.Longest));
        await log.NoteRosterAsync(from.Client);
        return writer.Sign(Type, from, roster);
    }

    private async Task<JsonObject> ReadAsync(Client client, string? cursorText)
    {
        var cursor = RosterCursor.Read(cursorText, client.Id, keys);
        await using var db = database.Open();
        var (record, lastSequence, lastHash) = await _standingOf(db, client.Id) ?? throw ClientState.NotConnected(client);
        var end = new ChainHead(lastSequence ?? 0, lastHash ?? "");
        var place = await PlaceOfAsync(db, cursor, record, end);
        if (place == Place.Ahead)
        {
            await DisconnectAsync(record);
            throw ClientState.NotConnected(client);
        }

        var page = await RosterPages.AfterAsync(db, record, place == Place.InLog ? cursor : null, end);
        var accounts = new JsonObject();
        page.Entries.ForEach(entry => accounts[entry.Key] = entry.Value);
        var claims = new JsonObject
        {
            ["cursor"] = page.Next == cursor ? cursorText : page.Next.Write(client.Id, keys),
            ["whole"] = page.StartsWhole,
            ["more"] = page.HasMore,
            ["void"] = TokenWriter.Seconds(record.VoidAt),
            ["accounts"] = accounts,
        };
        if (page.Rules is not null)
        {
            claims["rules"] = page.Rules;
        }

        return claims;
    }

    private static async Task<Place> PlaceOfAsync(AppDb db, RosterCursor? cursor, ClientRecord client, ChainHead end)
    {
        var epoch = RosterPages.EpochOf(client);
        if (cursor is null || cursor.Epoch < epoch)
        {
            return Place.Behind;
        }

        if (cursor.Epoch > epoch || cursor.Sequence > end.Sequence)
        {
            return Place.Ahead;
        }

        // A log that went back may have grown past the cursor again, with other events.
        var hash = cursor.Sequence == end.Sequence ? end.Hash : await db.HashAtAsync(cursor.Sequence);
        if (hash is null)
        {
            return Place.Behind;
        }

        return hash == cursor.Hash ? Place.InLog : Place.Ahead;
    }

    private Task DisconnectAsync(ClientRecord seen) => database.WriteAsync(async db =>
    {
        // Another request may have found it out already, and an admin may even have answered that.
        if (!await db.ClientRecords.AnyAsync(r => r.ClientId == seen.ClientId && r.ConnectedAt == seen.ConnectedAt))
        {
            return;
        }

        // As at any restore, since sessions that were ended meanwhile would otherwise come back.
        await revoker.EndForEverybodyAsync(db, Occasion.EverybodySignedOut, Initiator.Timer);
        var newest = await db.AuditEvents.NewestAsync();
        var setback = new Setback(newest?.At ?? DateTimeOffset.UnixEpoch, KeptChanges: false, WasFoundOut: true);
        await connections.DisconnectAllAsync(db, settings.Clients.Select(client => client.Id), setback, Initiator.Timer);
    });

    /// <summary>Where a cursor stands.</summary>
    private enum Place
    {
        /// <summary>In an earlier epoch, or at an event that has been deleted for its age.</summary>
        Behind,
        InLog,

        /// <summary>It has seen what this database lacks, which shows a restore that we were not told of.</summary>
        Ahead,
    }

    private sealed record Standing(ClientRecord Record, long? LastSequence, string? LastHash);
}
