using Deque.AxeCore.Commons;

namespace TwoFactorBlazor.E2E.Support;

/// <summary>
/// Checks pages at desktop and phone width, light and dark. With <c>SCREENSHOTS=1</c> it leaves each view in artifacts/screenshots.
/// </summary>
internal sealed class Inspection
{
    private const string FindViolations = """
        async () => {
          const runOnly = ['wcag2a', 'wcag2aa', 'wcag21a', 'wcag21aa', 'wcag22aa'];
          const { violations } = await axe.run({ runOnly, resultTypes: ['violations'] });
          return violations.flatMap((rule) => rule.nodes.map((node) => `${rule.id}: ${node.html}`));
        }
        """;

    private static readonly string _axe = new BundledAxeScriptProvider().GetScript();
    private static readonly bool _takesScreenshots = Environment.GetEnvironmentVariable("SCREENSHOTS") == "1";

    private readonly List<string> _problems = [];

    public static string PathOf(string view) => Path.Combine(Tools.Checkout, "artifacts", "screenshots", $"{view}.png");

    public async Task CheckAsync(IPage page, string name)
    {
        // While the circuit takes the page over, Blazor leaves it without a title for a moment.
        await page.ConnectedAsync();
        await page.Mouse.MoveAsync(0, 0);
        foreach (var (device, width, height) in new[] { ("phone", 360, 740), ("desktop", 1100, 760) })
        {
            await page.SetViewportSizeAsync(width, height);
            foreach (var theme in new[] { "dark", "light" })
            {
                await page.EmulateMediaAsync(new()
                {
                    ColorScheme = theme == "dark" ? ColorScheme.Dark : ColorScheme.Light,
                    ReducedMotion = ReducedMotion.Reduce,
                });
                await Expect(page.Locator($"html[data-theme]:not([data-theme={theme}])")).ToHaveCountAsync(0);

                var view = $"{name}-{device}-{theme}";
                await GlanceAsync(page, view);

                // Layout rules depend on the width and contrast on the theme, so two of the four views cover both.
                if ((device, theme) is ("phone", "dark") or ("desktop", "light"))
                {
                    await CheckWcagAsync(page, view);
                }
            }
        }
    }

    /// <summary>One view, for a page that has been checked in English.</summary>
    public async Task GlanceAsync(IPage page, string view)
    {
        if (_takesScreenshots)
        {
            await page.ScreenshotAsync(new() { Path = PathOf(view), FullPage = true, Animations = ScreenshotAnimations.Disabled });
        }

        // Half-way through a change of theme, the contrast is neither theme's.
        await page.EvaluateAsync("document.getAnimations().filter(a => a.effect.getComputedTiming().endTime < Infinity).forEach(a => a.finish())");
        if (await page.EvaluateAsync<bool>("document.documentElement.scrollWidth > innerWidth"))
        {
            _problems.Add($"{view}: scrolls sideways");
        }
    }

    public void AssertNoProblems() => Assert.True(_problems.Count == 0, string.Join('\n', _problems));

    /// <summary>Deque's package for Playwright would load axe each time, and again in a new tab, for frames that we do not have.</summary>
    private async Task CheckWcagAsync(IPage page, string view)
    {
        if (!await page.EvaluateAsync<bool>("'axe' in window"))
        {
            await page.EvaluateAsync(_axe);
        }

        var violations = await page.EvaluateAsync<string[]>(FindViolations);
        _problems.AddRange(violations.Select(violation => $"{view}: {violation}"));
    }
}
