using TwoFactorBlazor.Features.SecondStep;
using TwoFactorBlazor.Infrastructure;
using TwoFactorBlazor.Infrastructure.Data;

namespace TwoFactorBlazor.Features.Operations;

/// <summary>The <see cref="Doctor"/>'s look at the clients. All travels through browsers, so it goes by what has arrived.</summary>
internal sealed class ClientDoctor(ClientList clients, ClientSetUp setUp)
{
    public async Task<List<Diagnosis>> ExamineAsync(AppDb db)
    {
        var states = await clients.LoadAsync(db);
        List<Diagnosis> found = [.. states.Select(OfHandOffs), .. states.Select(state => state.Client).OfType<Client>().SelectMany(OfSettings)];
        if (await setUp.WhyNotStartAsync() is { } objection)
        {
            found.Add(new Diagnosis("Clients", Health.Problem, objection));
        }

        return found;
    }

    /// <summary>A refused one is only a warning, since anyone can send that.</summary>
    private static Diagnosis OfHandOffs(ClientState state)
    {
        var subject = state.Client is null ? "Clients" : $"Client {state.Client.Id}";
        if (state.AwaitsConnection)
        {
            return new(subject, Health.Problem, $"{ClientState.HowToConnect(state.Client!)}. {state.WhatConnectingMeans}");
        }

        return state.Record switch
        {
            { LastFaultAt: { } at } record when record.LastHandOffAt is null || at > record.LastHandOffAt =>
                new(subject, Health.Warning, $"The last hand-off, at {at:u}, was refused. {record.LastFault}"),
            { LastHandOffAt: { } at } => new(subject, Health.Ok, $"Its last hand-off was at {at:u}. Accounts: {state.Accounts}."),
            _ => new(subject, Health.Warning, "No hand-off has come yet. Add the adapter, and sign in there."),
        };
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
