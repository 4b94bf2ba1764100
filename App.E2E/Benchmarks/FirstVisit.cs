namespace TwoFactorBlazor.E2E.Benchmarks;

/// <summary>The sign-in page in a browser that has nothing cached, on a phone line, here and in the SDK's template.</summary>
internal static class FirstVisit
{
    private const int WarmUp = 3;
    private const int Measured = 9;

    private const string FirstPaint = """
        new Promise((painted) => new PerformanceObserver((entries) => {
          const [paint] = entries.getEntriesByName('first-contentful-paint');
          if (paint) painted(paint.startTime);
        }).observe({ type: 'paint', buffered: true }))
        """;

    public static async Task RunAsync()
    {
        await using var crowd = await Crowd.MakeAsync(2000);
        await using var ours = new Daemon();
        await using var template = new IdentityTemplate();
        await template.BuildAsync(published: true);
        await crowd.ServeAsync(ours, $"--TwoFactor:PublicUrl=http://localhost:{ours.Port}");
        await template.StartAsync();
        using var playwright = await Playwright.CreateAsync();
        await using var browser = await Chromium.LaunchAsync(playwright);

        List<(Visit Ours, Visit Theirs)> turns = [];
        for (var turn = 0; turn < WarmUp + Measured; turn++)
        {
            var ourVisit = await VisitAsync(browser, $"http://localhost:{ours.Port}/sign-in");
            turns.Add((ourVisit, await VisitAsync(browser, $"{template.Url}/Account/Login")));
        }

        Row("Bytes for a first visit to the sign-in page, against the template", visit => visit.Kilobytes, "KB", 1.5);
        Row("First paint of it at 1.6 Mbit/s and 150 ms, against the template", visit => visit.Paint, "ms", 1);

        void Row(string what, Func<Visit, double> figure, string unit, double target) => Report.AtMost(
            what,
            Report.Median(turns[WarmUp..].Select(turn => figure(turn.Ours))),
            Report.Median(turns[WarmUp..].Select(turn => figure(turn.Theirs))),
            unit,
            target);
    }

    private static async Task<Visit> VisitAsync(IBrowser browser, string url)
    {
        await using var context = await browser.NewContextAsync();
        var page = await context.NewPageAsync();
        var tools = await context.NewCDPSessionAsync(page);
        var bytes = 0.0;
        tools.Event("Network.loadingFinished").OnEvent += (_, loaded) =>
            bytes += loaded!.Value.GetProperty("encodedDataLength").GetDouble();
        page.WebSocket += (_, socket) => socket.FrameReceived += (_, frame) => bytes += frame.Binary?.Length ?? 0;
        await tools.SendAsync("Network.enable");
        await tools.SendAsync("Network.emulateNetworkConditions", new()
        {
            ["offline"] = false,
            ["latency"] = 150,
            ["downloadThroughput"] = 1_600_000 / 8,
            ["uploadThroughput"] = 750_000 / 8,
        });

        await page.GotoAsync(url, new() { WaitUntil = WaitUntilState.NetworkIdle });
        await page.ConnectedAsync();
        var paint = await page.EvaluateAsync<double>(FirstPaint);
        return new Visit(bytes / 1000, paint);
    }

    private sealed record Visit(double Kilobytes, double Paint);
}
