using System.Web;
using StbImageSharp;
using ZXing;

namespace TwoFactorBlazor.E2E.Support;

/// <summary>
/// An authenticator app made of other people's code: ZXing reads the screen and oathtool makes the codes.
/// </summary>
internal sealed class Phone(string uri)
{
    private long _lastStep;

    public string Uri => uri;

    public string Secret { get; } = HttpUtility.ParseQueryString(new Uri(uri).Query)["secret"]!;

    public List<string> CodesShown { get; } = [];

    private static long StepNow => DateTimeOffset.UtcNow.ToUnixTimeSeconds() / 30;

    public static async Task<Phone> ScanAsync(IPage page)
    {
        var picture = page.GetByAltText(page.Say("QR code for your authenticator app"));
        await Expect(picture).ToBeVisibleAsync();
        var screenshot = ImageResult.FromMemory(await picture.ScreenshotAsync(), ColorComponents.RedGreenBlue);
        var reader = new BarcodeReaderGeneric
        {
            Options = { PossibleFormats = [BarcodeFormat.QR_CODE], TryHarder = true },
        };

        // Decode tries only the likeliest three corners, and for one secret in 700 the data looks like a corner.
        var results = reader.DecodeMultiple(new RGBLuminanceSource(
            screenshot.Data,
            screenshot.Width,
            screenshot.Height,
            RGBLuminanceSource.BitmapFormat.RGB24));
        Assert.NotNull(results);
        return new Phone(Assert.Single(results).Text);
    }

    /// <summary>
    /// An unused code. The server takes the next step's too, so a test gets two from each phone without waiting.
    /// </summary>
    public async Task<string> NextCodeAsync()
    {
        Assert.True(CodesShown.Count < 2, "A third code might not be valid yet. Use a backup code.");
        _lastStep = Math.Max(_lastStep + 1, StepNow);
        CodesShown.Add(await CodeAtAsync(_lastStep));
        return CodesShown[^1];
    }

    public async Task<string> WrongCodeAsync()
    {
        var near = await Tools.RunAsync(
            "oathtool",
            "--totp",
            "--base32",
            $"--now=@{(StepNow - 2) * 30}",
            "--window=6",
            Secret);
        return Enumerable.Range(1, 9)
            .Select(digit => new string((char)('0' + digit), 6))
            .First(code => !near.Contains(code, StringComparison.Ordinal));
    }

    private Task<string> CodeAtAsync(long step) =>
        Tools.RunAsync("oathtool", "--totp", "--base32", $"--now=@{step * 30}", Secret);
}
