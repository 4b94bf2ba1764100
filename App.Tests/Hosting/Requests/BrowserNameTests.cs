using TwoFactorBlazor.Hosting.Requests;

namespace TwoFactorBlazor.Tests.Hosting.Requests;

public sealed class BrowserNameTests
{
    [Theory]
    [InlineData(
        "Mozilla/5.0 (Windows NT 10.0; Win64; x64) AppleWebKit/537.36 Chrome/140.0 Safari/537.36 Edg/140.0",
        "Edge on Windows")]
    [InlineData(
        "Mozilla/5.0 (iPhone; CPU iPhone OS 18_0 like Mac OS X) AppleWebKit/605.1.15 Version/18.0 Safari/604.1",
        "Safari on iPhone")]
    [InlineData(
        "Mozilla/5.0 (Linux; Android 15) AppleWebKit/537.36 Chrome/140.0 Mobile Safari/537.36",
        "Chrome on Android")]
    [InlineData("Call 555-0100 to unlock your account", "Unknown browser")]
    public void A_browser_is_named_in_our_own_words(string userAgent, string expected) =>
        Assert.Equal(expected, BrowserName.From(userAgent));
}
