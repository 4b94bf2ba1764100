namespace TwoFactorBlazor.E2E.Support;

public sealed class InspectionTests(Stage stage) : BrowserTest(stage)
{
    [Fact]
    public async Task A_field_without_a_label_and_a_page_that_is_too_wide_are_found()
    {
        var inspection = new Inspection();
        var page = await NewBrowserAsync();
        await page.SetContentAsync("""<input style="width: 2000px">""");

        await inspection.CheckAsync(page, "faulty");

        var failure = Assert.ThrowsAny<Exception>(inspection.AssertNoProblems);
        Assert.Contains("faulty-phone-dark: label: <input", failure.Message, StringComparison.Ordinal);
        Assert.Contains("faulty-desktop-light: scrolls sideways", failure.Message, StringComparison.Ordinal);
    }
}
