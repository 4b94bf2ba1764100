namespace TwoFactorBlazor.E2E.Support;

internal static class Chromium
{
    /// <summary>
    /// A name that is not loopback to the browser, so it gets no clipboard API and no Secure cookies over HTTP.
    /// </summary>
    public const string LanName = "login.lan";

    /// <summary>A browser that can reach nothing but this machine.</summary>
    public static Task<IBrowser> LaunchAsync(IPlaywright playwright)
    {
        SetDefaultExpectTimeout(30_000);
        return playwright.Chromium.LaunchAsync(new()
        {
            // With none of these, Playwright uses the browser that it installed itself.
            ExecutablePath = Environment.GetEnvironmentVariable("CHROMIUM")
                ?? Tools.Find("chromium-headless-shell")
                ?? Tools.Find("chromium", "google-chrome"),
            Args =
            [
                $"--host-resolver-rules=MAP {LanName} 127.0.0.1, MAP *.example.com 127.0.0.1, MAP *localhost 127.0.0.1, MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
                "--no-proxy-server",
                "--disable-gpu",
            ],
        });
    }
}
