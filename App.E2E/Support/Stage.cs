[assembly: AssemblyFixture(typeof(Stage))]

namespace TwoFactorBlazor.E2E.Support;

/// <summary>What all tests share: the app, freshly published outside the checkout, and one browser process.</summary>
public sealed class Stage : IAsyncLifetime
{
    /// <summary>A name that is not loopback to the browser, so it gets no clipboard API and no Secure cookies over HTTP.</summary>
    public const string LanName = "login.lan";

    private readonly DirectoryInfo _published = Directory.CreateTempSubdirectory("twofactor-app-");
    private IPlaywright? _playwright;

    internal IBrowser Browser { get; private set; } = null!;

    internal string Program => Path.Combine(_published.FullName, "twofactor.dll");

    public async ValueTask InitializeAsync()
    {
        await Tools.RunAsync("dotnet", "publish", Path.Combine(Tools.Checkout, "App"), "--configuration", "Release", "--output", _published.FullName, "--no-build", "--disable-build-servers");

        SetDefaultExpectTimeout(20_000);
        _playwright = await Playwright.CreateAsync();
        Browser = await _playwright.Chromium.LaunchAsync(new()
        {
            // With neither, Playwright uses the browser that it installed itself.
            ExecutablePath = Environment.GetEnvironmentVariable("CHROMIUM") ?? Tools.Find("chromium-headless-shell") ?? Tools.Find("chromium", "google-chrome"),
            Args = [$"--host-resolver-rules=MAP {LanName} 127.0.0.1, MAP *.example.com 127.0.0.1, MAP localhost 127.0.0.1, MAP * ~NOTFOUND, EXCLUDE 127.0.0.1", "--no-proxy-server"],
        });
    }

    public async ValueTask DisposeAsync()
    {
        if (Browser is not null)
        {
            await Browser.DisposeAsync();
        }

        _playwright?.Dispose();
        _published.Delete(recursive: true);
    }
}
