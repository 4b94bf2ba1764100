using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Rollout;
using TwoFactorBlazor.Features.SecondStep;
using TwoFactorBlazor.Features.SecondStep.Directories;
using TwoFactorBlazor.Infrastructure;
using TwoFactorBlazor.Infrastructure.Data;

namespace TwoFactorBlazor.Features.Operations;

/// <summary>The <see cref="Doctor"/>'s look at the clients: what has arrived from each, and what it answers.</summary>
internal sealed class ClientDoctor(ClientList clients, ClientSetUp setUp, ClientProbe probe)
{
    private const int MostNamed = 3;

    public async Task<List<Diagnosis>> ExamineAsync(AppDb db)
    {
        List<Diagnosis> found = [];
        foreach (var state in await clients.LoadAsync(db))
        {
            found.Add(OfArrivals(state));
            found.AddRange(state.Client is { } client ? [.. await OfCallAsync(client), .. OfDirectory(state), .. OfSettings(client)] : []);
        }

        if (await setUp.WhyNotStartAsync() is { } objection)
        {
            found.Add(new Diagnosis("Clients", Health.Problem, objection));
        }

        return [.. found, .. await OfMisspeltIdsAsync(db)];
    }

    /// <summary>A fault is only a warning, since anyone can send a bad token.</summary>
    private static Diagnosis OfArrivals(ClientState state)
    {
        var subject = state.Client is null ? "Clients" : $"Client {state.Client.Id}";
        if (state.AwaitsConnection)
        {
            return new(subject, Health.Problem, $"{ClientState.HowToConnect(state.Client!)}. {state.WhatConnectingMeans}");
        }

        return state switch
        {
            { Fault: { } fault } => new(subject, Health.Warning, $"Its last fault was at {fault.At:u}. {fault.Text}"),
            { Record.LastRosterAt: { } at } => new(subject, Health.Ok, $"It last downloaded the roster at {at:u}. Accounts: {state.Accounts}."),
            _ => new(subject, Health.Warning, "It has never downloaded the roster. Add the adapter and open the app, whose servers must be able to reach ours."),
        };
    }

    private static IEnumerable<Diagnosis> OfDirectory(ClientState state)
    {
        var subject = $"Client {state.Record.ClientId}";
        return state.Record switch
        {
            { SyncFault: { } fault } => [new(subject, Health.Warning, fault)],
            { SyncedAt: { } at } => [new(subject, Health.Ok, $"Its directory was last read at {at:u}.")],
            { SyncBeganAt: not null } => [new(subject, Health.Warning, SyncReport.NoDirectory)],
            _ => [],
        };
    }

    private static async Task<Diagnosis[]> OfMisspeltIdsAsync(AppDb db)
    {
        var misspelt = db.Users.AsNoTracking().ProbablyMisspelt();
        var first = await misspelt.OrderBy(u => u.Id).Take(MostNamed).ToListAsync();
        if (first.Count == 0)
        {
            return [];
        }

        var text = $"Imported accounts have a factor under an id that their client does not know: {await misspelt.CountAsync()}, such as "
            + $"{string.Join(", ", first.Select(user => user.LoginName))}. Their users may not be asked for it. Decide on the admins' overview.";
        return [new Diagnosis("Clients", Health.Problem, text)];
    }

    private async Task<List<Diagnosis>> OfCallAsync(Client client)
    {
        var (subject, findings) = ($"Client {client.Id}", await probe.RunAsync(client));
        return findings.Count == 0
            ? [new(subject, Health.Ok, "Its adapter answers, with the right key, clock and origin.")]
            : findings.ConvertAll(finding => new Diagnosis(subject, finding.StopsUsers ? Health.Problem : Health.Warning, finding.Text));
    }

    private static IEnumerable<Diagnosis> OfSettings(Client client)
    {
        if (new Uri(client.Url) is { Scheme: "http" } url && !url.IsOnThisMachine())
        {
            yield return new($"Client {client.Id}", Health.Warning, "Its Url is not HTTPS, so its sessions can be read on the way.");
        }

        if (client.Keys.Count > 1)
        {
            yield return new($"Client {client.Id}", Health.Warning, "It has OldKeys. Take them out once it uses the new one.");
        }
    }
}
