using System.Globalization;
using System.Text.RegularExpressions;
using MudBlazor;

namespace TwoFactorBlazor.E2E.Benchmarks;

/// <summary>
/// The managed heap that each further open tab takes, here and in an empty app with two MudBlazor fields.
/// </summary>
internal static class TabHeap
{
    private const int WarmUp = 5;
    private const int Measured = 30;

    public static async Task RunAsync()
    {
        using var playwright = await Playwright.CreateAsync();
        await using var browser = await Chromium.LaunchAsync(playwright);

        await using var baseline = Hooked();
        await BuildBaselineAsync(baseline.Folder);
        await baseline.LaunchAsync(
            "dotnet",
            ["out/Fields.dll", "--urls", baseline.Url, "--contentRoot", Path.Combine(baseline.Folder, "out")],
            "Now listening");
        var twoFields = await PerTabAsync(baseline, await browser.NewContextAsync(), "/", "Connected");

        await using var crowd = await Crowd.MakeAsync(2000);
        foreach (var (path, text) in new[] { ("/", "Security settings"), ("/security", "Signed in") })
        {
            await using var ours = Hooked();
            await crowd.ServeAsync(ours);
            var context = await browser.NewContextAsync();
            await context.AddCookiesAsync([new()
            {
                Name = "twofactor-session",
                Value = (await crowd.SignInAsync(crowd.NextUser())).Token,
                Url = ours.Url,
            }]);
            Report.AtMost(
                $"Heap for a signed-in tab on `{path}`, against two MudBlazor fields",
                await PerTabAsync(ours, context, path, text),
                twoFields,
                "KB",
                2);
        }
    }

    private static Daemon Hooked() =>
        new() { Variables = { ["DOTNET_STARTUP_HOOKS"] = typeof(StartupHook).Assembly.Location } };

    private static async Task<double> PerTabAsync(Daemon server, IBrowserContext context, string path, string text)
    {
        await using var closing = context;
        var before = 0L;
        for (var tab = 0; tab < WarmUp + Measured; tab++)
        {
            before = tab == WarmUp ? await HeapAsync(server) : before;
            var page = await context.NewPageAsync();
            await page.GotoAsync(server.Url + path);
            await page.SeesAsync(text);
        }

        return (await HeapAsync(server) - before) / 1000.0 / Measured;
    }

    private static async Task<long> HeapAsync(Daemon server)
    {
        var printed = server.Output.Length;
        await server.Process.StandardInput.WriteLineAsync();
        return long.Parse(
            await server.PrintedAsync(new Regex(@"(?<=heap )\d+"), printed),
            CultureInfo.InvariantCulture);
    }

    private static async Task BuildBaselineAsync(string folder)
    {
        await Tools.RunAsync(
            "dotnet",
            "new",
            "blazor",
            "--empty",
            "--all-interactive",
            "-int",
            "Server",
            "-n",
            "Fields",
            "-o",
            folder,
            "--no-restore",
            "--no-update-check");
        Edit(
            "Fields.csproj",
            "</Project>",
            $"""<ItemGroup><PackageReference Include="MudBlazor" Version="{typeof(MudButton).Assembly.GetName().Version!.ToString(3)}" /></ItemGroup></Project>""");
        Edit(
            "Program.cs",
            "var app =",
            "MudBlazor.Services.ServiceCollectionExtensions.AddMudServices(builder.Services);\nvar app =");
        Edit(
            "Components/App.razor",
            "</body>",
            """<script src="_content/MudBlazor/MudBlazor.min.js"></script></body>""");
        await File.WriteAllTextAsync(Path.Combine(folder, "Components/Pages/Home.razor"), """
            @page "/"
            @using MudBlazor
            <MudThemeProvider />
            <MudTextField T="string" Label="Email" />
            <MudTextField T="string" Label="Password" />
            <p>@(RendererInfo.IsInteractive ? "Connected" : "")</p>
            """);
        await Tools.RunAsync("dotnet", "publish", folder, "-o", Path.Combine(folder, "out"), "-nodeReuse:false");

        void Edit(string file, string old, string replacement) =>
            File.WriteAllText(
                Path.Combine(folder, file),
                File.ReadAllText(Path.Combine(folder, file)).Replace(old, replacement, StringComparison.Ordinal));
    }
}
