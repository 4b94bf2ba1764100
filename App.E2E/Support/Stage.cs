[assembly: AssemblyFixture(typeof(Stage))]

// More than one a core, since a test also waits for its browser and its server.
[assembly: CollectionBehavior(MaxParallelThreads = 3)]

namespace TwoFactorBlazor.E2E.Support;

/// <summary>What all tests share: the app, freshly published (on Linux, compiled ahead of time) outside the checkout, and one browser process.</summary>
public sealed class Stage : IAsyncLifetime
{
    private readonly DirectoryInfo _published = Directory.CreateTempSubdirectory("twofactor-app-");
    private IPlaywright? _playwright;

    public Stage() => WarmProcesses = new(Program);

    internal WarmProcesses WarmProcesses { get; }

    internal IBrowser Browser { get; private set; } = null!;

    internal string Program => Path.Combine(_published.FullName, "twofactor.dll");

    public async ValueTask InitializeAsync()
    {
        await Tools.RunAsync(
            "dotnet",
            "publish",
            Path.Combine(Tools.Checkout, "App"),
            "--configuration",
            "Release",
            "--output",
            _published.FullName,
            "-p:RunAnalyzers=false",
            "-nodeReuse:false");

        _playwright = await Playwright.CreateAsync();
        Browser = await Chromium.LaunchAsync(_playwright);
    }

    public async ValueTask DisposeAsync()
    {
        if (Browser is not null)
        {
            await Browser.DisposeAsync();
        }

        _playwright?.Dispose();
        await WarmProcesses.DisposeAsync();
        _published.Delete(recursive: true);
    }
}
