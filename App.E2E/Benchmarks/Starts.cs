using System.Diagnostics;

namespace TwoFactorBlazor.E2E.Benchmarks;

/// <summary>From starting a process to its first sign-in page, or to the end of a command, in turns with the SDK's template.</summary>
internal static class Starts
{
    private const int Rounds = 11;

    public static async Task RunAsync()
    {
        await using var crowd = await Crowd.MakeAsync(2000);
        await using var ours = new Daemon();
        await using var template = new IdentityTemplate();
        await template.BuildAsync(published: true);
        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false, PooledConnectionLifetime = TimeSpan.Zero });
        List<double> pages = [], commands = [], theirs = [];
        for (var round = 0; round < Rounds; round++)
        {
            theirs.Add(await FirstPageAsync(template, () => template.StartAsync(), "/Account/Login"));
            pages.Add(await FirstPageAsync(ours, () => crowd.ServeAsync(ours), "/sign-in"));
            commands.Add(await DisableAsync(Crowd.EmailOf(crowd.NextUser())));
        }

        var against = Report.Median(theirs);
        Report.AtMost("From starting the process to the first sign-in page, against the template", Report.Median(pages), against, "ms", 1.25);
        Report.AtMost("`users disable`, against the template's start", Report.Median(commands), against, "ms", 0.8);

        async Task<double> FirstPageAsync(Daemon server, Func<Task> start, string path)
        {
            var watch = Stopwatch.StartNew();
            await start();
            await client.GetStringAsync(server.Url + path);
            watch.Stop();
            await server.KillAsync();
            return watch.Elapsed.TotalMilliseconds;
        }

        async Task<double> DisableAsync(string email)
        {
            var watch = Stopwatch.StartNew();
            using var command = Process.Start(
                new ProcessStartInfo("dotnet", [Crowd.Program, "users", "disable", email, $"--TwoFactor:DataDirectory={crowd.Folder}"])
                {
                    RedirectStandardOutput = true,
                })!;
            await command.WaitForExitAsync();
            watch.Stop();
            Assert.Equal("The account is disabled.", await command.StandardOutput.ReadLineAsync());
            return watch.Elapsed.TotalMilliseconds;
        }
    }
}
