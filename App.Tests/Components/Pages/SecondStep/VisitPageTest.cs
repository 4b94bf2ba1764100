using OtpNet;
using TwoFactorBlazor.Features.Factors;
using TwoFactorBlazor.Tests.Features.SecondStep;
using TwoFactorBlazor.Tests.Support.Clients;

namespace TwoFactorBlazor.Tests.Components.Pages.SecondStep;

/// <summary>Our pages as a shop's customer meets them, in one browser.</summary>
public abstract class VisitPageTest : SecondStepTest
{
    private protected Browser Phone => field ??= NewBrowser();

    private protected static Task LeavesForAsync(Tab tab, string path) =>
        tab.EventuallyAsync(() => Assert.Contains(tab.Visited, url => url.StartsWith(path, StringComparison.Ordinal)));

    private protected static async Task ScanAsync(Tab tab, Person person)
    {
        await tab.SeesAsync("Scan the QR code");
        person.Secret = Base32Encoding.ToBytes(tab.All("#authenticator-key")[0].TextContent.Replace(" ", "", StringComparison.Ordinal));
    }

    private protected static async Task VerifyAsync(Tab tab, string code)
    {
        await tab.SeesAsync("Verify");
        await tab.TypeAsync("Code", code);
        await tab.PressAsync("Verify");
    }

    /// <summary>Also what a reload does.</summary>
    private protected Tab Open(string url) => new(Site, Phone.Bound, url);

    private protected async Task<Customer> WithSavedCodesAsync()
    {
        var max = await CustomerAsync();
        var trip = await max.OpenSecurityAsync(Phone);
        var codes = await trip.Tab.EnrolAsync(max.Person);
        await Get<BackupCodes>().ConfirmSavedAsync(trip.Tab, codes!.SetId).Succeeds();
        await trip.FinishAsync();
        Pass(minutes: 1);
        return max;
    }
}
