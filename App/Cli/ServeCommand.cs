using System.CommandLine;
using System.Net.Sockets;
using System.Security.Cryptography;
using TwoFactorBlazor.Features.Accounts;
using TwoFactorBlazor.Features.Import;
using TwoFactorBlazor.Features.Operations;
using TwoFactorBlazor.Features.SecondStep;
using TwoFactorBlazor.Hosting;
using TwoFactorBlazor.Hosting.Server;
using TwoFactorBlazor.Infrastructure;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Mail;
using TwoFactorBlazor.Infrastructure.Webhooks;

namespace TwoFactorBlazor.Cli;

/// <summary>What <c>twofactor</c> does with no command.</summary>
internal static class ServeCommand
{
    public static RootCommand Create()
    {
        var urls = new Option<string>("--urls")
        {
            Description = "Addresses to listen on, separated by ';'. Default: http://localhost:5000",
        };
        var command = new RootCommand("Self-hosted two-factor sign-in. Settings can be given as --TwoFactor:Name=value.") { urls };
        command.TreatUnmatchedTokensAsErrors = false;
        command.SetAction((parsed, ct) =>
        {
            var arguments = SettingArguments.From(parsed);
            if (parsed.GetValue(urls) is { } addresses)
            {
                arguments.Add($"--urls={addresses}");
            }

            return ServeAsync([.. arguments], ct);
        });
        return command;
    }

    private static async Task ServeAsync(string[] arguments, CancellationToken ct)
    {
        await using var app = WebApp.CreateBuilder(arguments).Build();

        // Side by side, since the routes need nothing of the data.
        var opening = Task.Run(() => OpenDataAsync(app.Services), ct);
        app.MapSite();
        var (setupPath, unconnected) = await opening;

        var settings = app.Services.GetRequiredService<Settings>();
        using var metrics = settings.MetricsEndpoint is { } endpoint ? Metrics.Export(app.Services, endpoint) : null;
        try
        {
            await app.StartAsync(ct);
        }
        catch (Exception error) when (IsAboutCertificate(error))
        {
            throw new StartupException(
                $"Cannot use the certificate: {error.Message} Check --Kestrel:Certificates:Default:Path and :KeyPath.",
                error);
        }
        catch (Exception error) when (error is IOException or SocketException or FormatException or InvalidOperationException)
        {
            throw new StartupException(
                $"Cannot listen: {error.Message} Choose another address, as in --urls http://localhost:5001",
                error);
        }

        RefuseAppAtOurAddress(app);
        Announce(app, setupPath, unconnected);
        await app.WaitForShutdownAsync(ct);
    }

    private static bool IsAboutCertificate(Exception error) =>
        error is CryptographicException or NotSupportedException or FileNotFoundException or DirectoryNotFoundException
        || error.Message.Contains("certificate", StringComparison.OrdinalIgnoreCase);

    /// <summary>With no public URL set, ours is known only once we listen.</summary>
    private static void RefuseAppAtOurAddress(WebApplication app)
    {
        var ours = app.Services.GetRequiredService<PublicUrl>().Root;
        if (app.Services.GetRequiredService<Settings>().Apps.FirstOrDefault(guarded => guarded.Url == ours) is { } same)
        {
            throw new StartupException(
                $"The Url of {same.Name} is our own address. Give it another host name, such as app.localhost:{ours.Port}.");
        }
    }

    /// <returns>The path of the set-up link, if there is no admin yet, and the clients that get no answer.</returns>
    private static async Task<(string? SetupPath, List<Client> Unconnected)> OpenDataAsync(IServiceProvider services)
    {
        services.GetRequiredService<Database>().RefuseStandby();
        await services.GetRequiredService<Installation>().OpenAsync();
        Upload.Clear(services.GetRequiredService<Settings>());
        await using var scope = services.CreateAsyncScope();

        await GuardLogAsync(scope.ServiceProvider);
        if (await scope.ServiceProvider.GetRequiredService<ClientSetUp>().WhyNotStartAsync() is { } objection)
        {
            throw new StartupException(objection);
        }

        // Before old audit events can be deleted for their age.
        await services.GetRequiredService<WebhookCursors>().AddNewAsync();
        var unconnected = await scope.ServiceProvider.GetRequiredService<ClientSetUp>().FindUnconnectedAsync();
        return (await scope.ServiceProvider.GetRequiredService<FirstAdmin>().IssueLinkAsync(), unconnected);
    }

    /// <summary>Before the first request, which a database that has gone back in time must not answer.</summary>
    private static async Task GuardLogAsync(IServiceProvider services)
    {
        try
        {
            await services.GetRequiredService<LogGuard>().RunOnceAsync();
        }
        catch (Exception error) when (error.IsAboutStorage())
        {
            throw Installation.Unreachable(services.GetRequiredService<Settings>(), error.GetBaseException());
        }
    }

    private static void Announce(WebApplication app, string? setupPath, List<Client> unconnected)
    {
        var terminal = app.Services.GetRequiredService<Terminal>();
        var settings = app.Services.GetRequiredService<Settings>();
        var publicUrl = app.Services.GetRequiredService<PublicUrl>();

        terminal.Say($"{settings.Issuer} is at {publicUrl.Root}");
        terminal.Say($"  Listening on {string.Join(", ", app.Urls)}");
        terminal.Say($"  Data is in {(settings.Database.IsSqlite ? "" : "PostgreSQL and ")}{settings.DataDirectory}");
        foreach (var guarded in settings.Apps)
        {
            terminal.Say($"  Guarding {guarded.Name} at {guarded.To("/")}");
            if (guarded.Upstream is not null && settings.PublicUrl is null && guarded.Url.Port != publicUrl.Root.Port)
            {
                terminal.Say($"  Its Url names port {guarded.Url.Port}, but we are on {publicUrl.Root.Port}.");
            }
        }

        foreach (var client in settings.Clients)
        {
            terminal.Say($"  The second step for {client.Name} at {client.FrontPage}");
        }

        if (settings.Smtp is null)
        {
            terminal.Say($"  No SMTP server is set, so mail is written to {app.Services.GetRequiredService<MailFiles>().Folder}");
        }

        foreach (var client in unconnected)
        {
            terminal.Say($"\n{ClientState.HowToConnect(client)}");
        }

        if (setupPath is not null)
        {
            terminal.Say($"\nThere is no admin yet. Create one at this link, which works once, for 24 hours:\n  {publicUrl.To(setupPath)}\n");
        }
    }
}
