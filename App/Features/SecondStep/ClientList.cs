using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Administration.Clients;
using TwoFactorBlazor.Features.Rollout;
using TwoFactorBlazor.Features.SecondStep.Directories;
using TwoFactorBlazor.Features.SecondStep.Messages;
using TwoFactorBlazor.Features.Sessions;
using TwoFactorBlazor.Infrastructure;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Features.SecondStep;

/// <param name="Client">Null for hand-offs that named none of our clients.</param>
internal sealed record ClientState(Client? Client, int Accounts, int Enrolled, ClientRecord Record)
{
    /// <summary>How many of its accounts its directory no longer lists.</summary>
    public int Gone { get; init; }

    /// <summary>Its last fault, unless that is over.</summary>
    public ClientFault? Fault { get; init; }

    public bool AwaitsConnection => Client is not null && Record.ConnectedAt is null;

    /// <summary>What whoever connects it must know.</summary>
    public string WhatConnectingMeans => Record switch
    {
        { RestoreWasFoundOut: true } =>
            "A client has seen changes that this database lacks, so it is an older copy. Put the newest one back if you can. Otherwise whoever enrolled since it was made gets in without a factor, and removed factors, disabled accounts and ended sessions work again.",
        { RestoredTo: { } time, RestoreKeptChanges: true } =>
            $"A backup from {time:u} was restored. Enrolments, removed factors and bans were kept from the database that it replaced. Other changes since then are lost.",
        { RestoredTo: { } time } =>
            $"A backup from {time:u} was restored. Whoever enrolled since then gets in without a factor, factors that were removed or reset since work again, and so do accounts that were disabled.",
        _ => $"This database has {Accounts} of its accounts, {Enrolled} of them with a second factor. Every other user counts as having none, so if some should have one, check the data folder or import them first.",
    };

    public static string HowToConnect(Client client) =>
        $"This database is not connected to {client.Name}, so it gets no roster, and nobody can pass the second step there. If it is the right one, press Connect on the Apps page, or run: twofactor clients connect {client.Id}";

    public static BadTokenException NotConnected(Client client) => new("connection", HowToConnect(client));
}

/// <summary>The clients, and what we last heard from each.</summary>
internal sealed class ClientList(
    SessionGuard guard,
    ClientConnections connections,
    ClientProbe probe,
    DirectorySync sync,
    Settings settings,
    TimeProvider clock)
{
    public Task<Result<List<ClientState>>> ListAsync(Caller caller) =>
        guard.ReadAsync<List<ClientState>>(caller, Access.Admin, async (db, _) => await LoadAsync(db));

    public async Task<List<ClientState>> LoadAsync(AppDb db)
    {
        List<ClientState> states = [];
        foreach (var client in settings.Clients)
        {
            states.Add(await StateOfAsync(db, client.Id));
        }

        var unknown = await db.ClientRecords.AsNoTracking().SingleOrDefaultAsync(r => r.ClientId == ClientRecord.Unknown);
        if (unknown is not null && ClientFault.StandingIn(unknown, clock.GetUtcNow()) is { } fault)
        {
            states.Add(new ClientState(Client: null, Accounts: 0, Enrolled: 0, unknown) { Fault = fault });
        }

        return states;
    }

    /// <param name="seen">The record as the page showed it, so that nobody connects after a restore that they have not read of.</param>
    public Task<Result> ConnectAsync(Caller caller, ClientRecord seen) => guard.WriteAsync(caller, Access.AdminChange, async (db, admin) =>
    {
        var state = await StateOfAsync(db, seen.ClientId);
        if (state.Client is null)
        {
            return Reason.NoSuchClient;
        }

        if (state.AwaitsConnection && state.Record.RestoredTo != seen.RestoredTo)
        {
            return Reason.ChangedMeanwhile;
        }

        await connections.ConnectAsync(db, seen.ClientId, admin.Initiator);
        return Result.Done;
    });

    /// <summary>For a fault that nothing can show to be mended. One that has come since the page showed it stays.</summary>
    public Task<Result> DismissFaultAsync(Caller caller, ClientRecord seen) => guard.WriteAsync(caller, Access.AdminChange, async (db, _) =>
    {
        await db.ClientRecords
            .Where(r => r.ClientId == seen.ClientId && r.LastFaultAt == seen.LastFaultAt)
            .ExecuteUpdateAsync(set => set.SetProperty(r => r.LastFault, (string?)null).SetProperty(r => r.LastFaultAt, (DateTimeOffset?)null));
        return Result.Done;
    });

    public async Task<Result<List<ProbeFinding>>> ProbeAsync(Caller caller, string clientId)
    {
        var found = await FindAsync(caller, Access.Admin, clientId);
        return found.IsRefused(out var refusal, out var client) ? refusal : await probe.RunAsync(client);
    }

    public async Task<Result<SyncReport>> SyncAsync(Caller caller, string clientId)
    {
        var found = await FindAsync(caller, Access.AdminChange, clientId);
        return found.IsRefused(out var refusal, out var client) ? refusal : await sync.RunAsync(client);
    }

    public async Task<ClientState> StateOfAsync(AppDb db, string clientId)
    {
        var accounts = db.Users.Of(clientId);
        var record = await db.ClientRecords.AsNoTracking().SingleOrDefaultAsync(r => r.ClientId == clientId) ?? new ClientRecord { ClientId = clientId };
        return new ClientState(
            settings.FindClient(clientId),
            await accounts.CountAsync(),
            await accounts.WithSecondFactor().CountAsync(),
            record)
        {
            Gone = await accounts.CountAsync(u => u.GoneAt != null),
            Fault = ClientFault.StandingIn(record, clock.GetUtcNow()),
        };
    }

    private Task<Result<Client>> FindAsync(Caller caller, Access access, string clientId) => guard.ReadAsync(caller, access, (_, _) =>
        Task.FromResult<Result<Client>>(settings.FindClient(clientId) is { } client ? client : Reason.NoSuchClient));
}
