using System.Buffers.Text;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace TwoFactorBlazor.E2E.SecondStep;

/// <summary>A slow customer on a phone, in German, who knows only the shop. The test signs the shop's hand-offs itself.</summary>
public sealed class CustomerTourTests(Stage stage) : BrowserTest(stage), IDisposable
{
    private const string Key = "thirty-two bytes or more for the shop";

    private readonly Inspection _inspection = new();
    private readonly EchoApp _shop = new();

    private string Shop => $"http://127.0.0.1:{_shop.Port}";

    public void Dispose() => _shop.Dispose();

    [Fact]
    public async Task From_enrolling_to_a_lost_phone_every_page_leads_on_and_names_only_the_shop()
    {
        await StartConnectedAsync(
            $"--TwoFactor:PublicUrl={Server.Url}",
            "--TwoFactor:Clients:0:Id=shop",
            "--TwoFactor:Clients:0:Name=Teeladen",
            $"--TwoFactor:Clients:0:Url={Shop}",
            $"--TwoFactor:Clients:0:Key={Key}");
        var page = (await NewBrowserAsync(new() { Locale = "de-DE" })).Reading(LanguageFile.Read("de"));

        await DeclineStepUpAsync(page);
        var backupCodes = await EnrolSlowlyAsync(page);
        var phone = await ReplaceLostPhoneAsync(page, backupCodes[0]);
        await TakeCheckUpAsync(page, phone);

        await ArriveAsync(page, "security");
        await page.GiveCodeAsync(backupCodes[1]);
        await LookAsync(page, "Recent activity", "settings");
        await page.GotoAsync("/reset/confirm?token=used&visit=~~shop~");
        await LookAsync(page, "This link doesn't work", "dead-link");
        await page.GotoAsync("/second-step/stopped?why=EndedAtEnrolment&visit=~~shop~");
        await LookAsync(page, "Open your security settings", "ended-at-enrolment");
        await page.GotoAsync("/reset/conf?visit=~~shop~");
        await Expect(page.GetByRole(AriaRole.Main).GetByRole(AriaRole.Link)).ToHaveAttributeAsync("href", $"{Shop}/");
        _inspection.AssertNoProblems();
    }

    private static string Encode(object value) => Base64Url.EncodeToString(JsonSerializer.SerializeToUtf8Bytes(value));

    private static async Task IsBackWithAsync(IPage page, string outcome)
    {
        await page.WaitForURLAsync(new Regex("/_twofactor/back"));
        using var verdict = JsonDocument.Parse(Base64Url.DecodeFromChars(page.Url.Split("verdict=")[1].Split('.')[1]));
        Assert.Equal(outcome, verdict.RootElement.GetProperty("outcome").GetString());
    }

    private async Task DeclineStepUpAsync(IPage page)
    {
        await ArriveAsync(page, "step_up");
        await LookAsync(page, "Teeladen verlangt", "step-up");
        await page.FollowAsync("Not now");
        await IsBackWithAsync(page, "cancelled");
    }

    private async Task<IReadOnlyList<string>> EnrolSlowlyAsync(IPage page)
    {
        await ArriveAsync(page, "step_up");
        await page.PressAsync("Set up authenticator app");
        var phone = await Phone.ScanAsync(page);
        await Server.LetProofsAgeAsync();
        await Server.ExecuteAsync("UPDATE Sessions SET LastSeenAt = LastSeenAt - 1200000; UPDATE PendingAuthenticators SET ExpiresAt = ExpiresAt - 1200000");
        await page.GiveCodeAsync(await phone.NextCodeAsync());
        await LookAsync(page, "That code is right, but your app is not set up yet.", "slow-verify");
        await page.GetByRole(AriaRole.Alert).GetByRole(AriaRole.Button).ClickAsync();
        await IsBackWithAsync(page, "sign_in_again");

        await ArriveAsync(page, "step_up");
        await page.ReadBackupCodesAsync();
        await Expect(page.GetByText(page.Say("Cancel"))).ToBeHiddenAsync();
        await Mailbox.TakeAsync(Max, page.Say("Two-factor sign-in is on"));
        await page.ReloadAsync();
        await LookAsync(page, "Did you save your backup codes?", "unsaved-codes");
        await page.PressAsync("Make new codes");
        var codes = await page.ReadBackupCodesAsync();
        await page.Field("I have saved these codes somewhere safe").CheckAsync();
        await page.PressAsync("Continue");
        await IsBackWithAsync(page, "yes");
        return codes;
    }

    private async Task<Phone> ReplaceLostPhoneAsync(IPage page, string backupCode)
    {
        await ArriveAsync(page, "sign_in");
        await LookAsync(page, "(signs you out)", "code");
        await page.GiveCodeAsync(backupCode);
        await LookAsync(page, "Lost your phone?", "lost-phone");
        await page.PressAsync("Replace");
        var phone = await Phone.ScanAsync(page);
        await page.GiveCodeAsync(await phone.NextCodeAsync());
        await LookAsync(page, "Your new authenticator app is set up. Codes from the old one no longer work.", "replaced");
        await page.PressAsync("Continue");
        await IsBackWithAsync(page, "yes");
        return phone;
    }

    private async Task TakeCheckUpAsync(IPage page, Phone phone)
    {
        await Server.ExecuteAsync("UPDATE Users SET NextCheckUpAt = 0");
        await ArriveAsync(page, "sign_in");
        await page.GiveCodeAsync(await phone.NextCodeAsync());
        await LookAsync(page, "Remind me next week", "check-up");
        await page.PressAsync("Continue");
        await LookAsync(page, "That works", "check-up-done");
        await page.PressAsync("Continue");
        await IsBackWithAsync(page, "yes");
    }

    private async Task LookAsync(IPage page, string text, string view)
    {
        await page.SeesAsync(text);
        await _inspection.CheckAsync(page, $"customer-{view}");
        await Expect(page).ToHaveTitleAsync(new Regex("Teeladen$"));
        await Expect(page.Locator("body")).Not.ToContainTextAsync(new Regex("TwoFactorBlazor|Organisation|Administrator"));
    }

    /// <summary>Just after giving the shop their password.</summary>
    private async Task ArriveAsync(IPage page, string purpose)
    {
        var now = DateTimeOffset.UtcNow.ToUnixTimeMilliseconds() / 1000m;
        var claims = new
        {
            iss = "shop",
            aud = Server.Url,
            sub = "42",
            email = Max,
            purpose,
            origin = Shop,
            nonce = $"{Guid.NewGuid()}",
            sid = $"{Guid.NewGuid()}",
            signed_in_at = now,
            auth_time = now,
            roster_at = now,
            iat = now,
            exp = now + 120,
        };
        var signed = $"{Encode(new { alg = "HS256", typ = "handoff+jwt" })}.{Encode(claims)}";
        var signature = HMACSHA256.HashData(Encoding.UTF8.GetBytes(Key), Encoding.UTF8.GetBytes(signed));
        await page.GotoAsync($"/second-step?handoff={signed}.{Base64Url.EncodeToString(signature)}");
    }
}
