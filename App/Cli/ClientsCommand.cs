using System.CommandLine;
using TwoFactorBlazor.Features.SecondStep;
using TwoFactorBlazor.Features.SecondStep.Directories;
using TwoFactorBlazor.Infrastructure;

namespace TwoFactorBlazor.Cli;

internal static class ClientsCommand
{
    private static readonly Argument<string> _id = new("ID") { Description = "The client's Id" };

    public static Command Create()
    {
        var connect = new Command("connect", "Let this database answer for a client") { _id };
        var sync = new Command("sync", "Read a client's directory of users now") { _id };
        return new Command("clients", "Work with the products that keep their own login") { connect.Does(ConnectAsync), sync.Does(SyncAsync) };
    }

    private static async Task<int> ConnectAsync(ParseResult parsed, IServiceProvider services)
    {
        var id = parsed.GetRequiredValue(_id);
        var connected = await services.GetRequiredService<ClientSetUp>().ConnectAsync(id);
        if (connected.IsRefused(out _, out var before))
        {
            throw NoSuchClient(id);
        }

        Console.WriteLine(before.Record.ConnectedAt is null ? $"{id} is connected. {before.WhatConnectingMeans}" : $"{id} was already connected.");
        return 0;
    }

    private static async Task<int> SyncAsync(ParseResult parsed, IServiceProvider services)
    {
        var id = parsed.GetRequiredValue(_id);
        var client = services.GetRequiredService<Settings>().FindClient(id) ?? throw NoSuchClient(id);
        var report = await services.GetRequiredService<DirectorySync>().RunAsync(client);
        Console.WriteLine($"{id}: {report.Summary}");
        return report is { Listed: not null, Fault: null } ? 0 : 1;
    }

    private static StartupException NoSuchClient(string id) =>
        new($"There is no client '{id}' here. Check its spelling, and give this command the server's settings.");
}
