using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Administration.Clients;
using TwoFactorBlazor.Features.Rollout;
using TwoFactorBlazor.Features.SecondStep.Messages;
using TwoFactorBlazor.Infrastructure;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Features.SecondStep.Directories;

/// <summary>What came of reading a directory.</summary>
/// <param name="Listed">How many users it has. Null unless it was read to its end.</param>
/// <param name="Fault">What went wrong. It may concern only some of the users.</param>
internal sealed record SyncReport(int? Listed, string? Fault)
{
    public const string NoDirectory = "It has no directory, so we know only the users who were imported or have come here. Its guide says how to add one.";

    public string Summary => Listed is { } count ? $"Its directory lists {count} users. {Fault}".TrimEnd() : Fault ?? NoDirectory;
}

/// <summary>Reads a client's directory from end to end. Those who call it have checked who may.</summary>
internal sealed class DirectorySync(Database database, ClientCalls calls, ListedUsers listed, GoneUsers gone, TwinBlocks twins, TimeProvider clock)
{
    private const int PageSize = 500;

    private static readonly TimeSpan _patience = TimeSpan.FromSeconds(60);

    public async Task<SyncReport> RunAsync(Client client)
    {
        await using var db = database.Open();
        if (await ClientConnections.FindConnectedAsync(db, client.Id) is null)
        {
            return new SyncReport(Listed: null, ClientState.HowToConnect(client));
        }

        await UpdateAsync(client, record => record.SyncBeganAt = clock.GetUtcNow());
        var report = await TryReadAsync(db, client);
        await UpdateAsync(client, record => Note(record, report));
        return report;
    }

    private void Note(ClientRecord record, SyncReport report)
    {
        record.SyncFault = report.Fault;
        record.SyncedAt = report switch
        {
            { Listed: not null } => clock.GetUtcNow(),
            { Fault: not null } => record.SyncedAt,
            _ => null,
        };
    }

    private async Task<SyncReport> TryReadAsync(AppDb db, Client client)
    {
        try
        {
            return await ReadAsync(db, client);
        }
        catch (Exception fault) when (fault is ClientCallException or BadTokenException)
        {
            return new SyncReport(Listed: null, $"Its directory could not be read to the end, so nobody counts as gone. {fault.Message}");
        }
    }

    private async Task<SyncReport> ReadAsync(AppDb db, Client client)
    {
        // Taken first, since whoever arrives meanwhile may be missing from a page that we have had.
        var known = await db.Users.Of(client.Id).Where(u => u.GoneAt == null).Select(u => u.ClientLogin!.Subject).ToListAsync();
        var listing = new Listing(client.Id);
        var page = await AskAsync(client, after: null);
        if (page is null)
        {
            return new SyncReport(Listed: null, Fault: null);
        }

        while (page.Count > 0)
        {
            await listed.FollowAsync(client.Id, listing.Take(page));
            page = await AskAsync(client, listing.Last) ?? throw new ClientCallException("It stopped listing users half-way.");
        }

        if (listing.Seen.Count == 0 && known.Count > 0)
        {
            throw new ClientCallException("It lists no user at all.");
        }

        await gone.MarkAsync(client.Id, known.Where(subject => !listing.Seen.Contains(subject)));
        await twins.BlockAsync(client.Id);
        return new SyncReport(listing.Seen.Count, listing.Fault);
    }

    /// <summary>Null if it has no directory.</summary>
    private async Task<List<TokenClaims>?> AskAsync(Client client, string? after)
    {
        var answer = await calls.AskAsync(client, after, PageSize, _patience);
        return answer.Text("refusal") is null ? answer.Parts("users") : throw new ClientCallException("Its clock and ours are too far apart.");
    }

    private Task UpdateAsync(Client client, Action<ClientRecord> change) => database.WriteAsync(WriteScope.ClientRecord(client.Id), async db =>
        change(await db.ClientRecords.SingleAsync(r => r.ClientId == client.Id)));
}
