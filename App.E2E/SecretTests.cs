using System.Text;
using System.Web;

namespace TwoFactorBlazor.E2E;

public sealed class SecretTests(Stage stage) : BrowserTest(stage)
{
    private const string SecondPassword = "黄河远上白云间 一片孤城 quince 万仞山";
    private const string ThirdPassword = "marble quince ferry fourteen";

    private readonly HashSet<string> _secrets = [Steps.Password, SecondPassword, ThirdPassword];

    [Fact]
    public async Task An_accounts_whole_life_leaves_no_secret_in_the_database_or_the_most_detailed_log()
    {
        await StartAsync("--Logging:LogLevel:Default=Trace", "--Logging:LogLevel:Microsoft=Trace");
        var page = await NewBrowserAsync();
        page.Request += (_, request) => Keep(HttpUtility.ParseQueryString(request.PostData ?? "")["ticket"]);
        await SignUpAsync(page);
        await page.GivePasswordAsync(Max);
        var (oldPhone, oldCodes) = await page.EnrolAsync();

        await Server.LetProofsAgeAsync();
        await page.OpenAsync("/security/password");
        await page.Field("Password").FillAsync(SecondPassword);
        await page.SeesAsync("Strong password");
        await page.PressAsync("Change password");
        var dialog = page.GetByRole(AriaRole.Dialog, new() { Name = "Confirm it's you" });
        await dialog.GetByLabel("Password").FillAsync(Steps.Password);
        await dialog.GetByLabel("Code").FillAsync(await oldPhone.NextCodeAsync());
        await page.PressAsync("Confirm");
        await page.SeesAsync("Your password is changed");

        await page.FollowAsync("Replace Authenticator app");
        var newPhone = await page.ScanAndVerifyAsync();
        await page.FollowAsync("New backup codes");
        await page.PressAsync("Make new codes");
        var codes = await page.SaveBackupCodesAsync();
        await KeepCookiesAsync(page);
        await page.SignOutAsync();

        await page.FollowAsync("Forgot your password?");
        await page.IsAtAsync("Forgot your password?");
        await page.Field("Email").FillAsync(Max);
        await page.PressAsync("Send link");
        await page.OpenAsync(Mailbox.LinkIn(await Mailbox.TakeAsync(Max, "Reset your password")));
        await page.Field("Password").FillAsync(ThirdPassword);
        await page.Field("Code").FillAsync(await newPhone.NextCodeAsync());
        await page.PressAsync("Set password");
        await page.SeesAsync("Your password is changed");
        await page.SignOutAsync();
        await page.GivePasswordAsync(Max, ThirdPassword);
        await page.GiveCodeAsync(codes[0].ToLowerInvariant());
        await page.SeesAsync("9 backup codes left");
        await KeepCookiesAsync(page);
        var whileOn = await StoredAsync();

        await page.OpenAsync("/security/turn-off");
        await page.Field("Password").FillAsync(ThirdPassword);
        await page.Field("Code").FillAsync(codes[1]);
        await page.PressAsync("Turn off");
        await Mailbox.TakeAsync(Max, "Two-factor sign-in is off");

        foreach (var link in Mailbox.Received.Select(Mailbox.LinkIn).Where(link => link.Length > 0))
        {
            Keep(HttpUtility.ParseQueryString(new Uri(link).Query)["token"]);
        }

        _secrets.UnionWith([oldPhone.Secret, newPhone.Secret, (await File.ReadAllTextAsync(
            Path.Combine(Server.DataFolder, "encryption.key"),
            TestContext.Current.CancellationToken)).Trim()]);
        _secrets.UnionWith(
            oldCodes.Concat(codes).SelectMany(code => new[] { code, code.Replace("-", "", StringComparison.Ordinal) }));
        Assert.True(_secrets.Count >= 54, "Tickets, cookies or links were not collected.");

        var database = whileOn + await StoredAsync();
        var log = Server.Output;
        Assert.Contains(Max, database, StringComparison.Ordinal);
        Assert.Contains("trce:", log, StringComparison.Ordinal);
        Assert.DoesNotContain("<masterKey", database, StringComparison.Ordinal);
        Assert.All(_secrets, secret =>
            Assert.False((database + log).Contains(secret, StringComparison.OrdinalIgnoreCase), secret));

        // Six digits turn up by chance inside hashes and timings, so these must stand alone to count.
        Assert.All(oldPhone.CodesShown.Concat(newPhone.CodesShown), code =>
            Assert.DoesNotMatch($@"(?<![\w.-]){code}(?![\w-])", database + log));

        // The one link that the console may show, because that is how it reaches the operator.
        var setupToken = (await Server.SetupLinkAsync()).Split('=')[1];
        Assert.DoesNotContain(setupToken, database, StringComparison.Ordinal);
    }

    private void Keep(string? secret)
    {
        lock (_secrets)
        {
            _secrets.UnionWith(secret is null ? [] : [secret]);
        }
    }

    private async Task KeepCookiesAsync(IPage page) =>
        _secrets.UnionWith((await page.Context.CookiesAsync()).Select(cookie => cookie.Value));

    /// <summary>The raw database with its write-ahead log, which still holds deleted rows.</summary>
    private async Task<string> StoredAsync()
    {
        var text = new StringBuilder();
        foreach (var path in Directory.GetFiles(Server.DataFolder, "twofactor.db*"))
        {
            using var reader = new StreamReader(
                new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite),
                Encoding.UTF8,
                false);
            text.Append(await reader.ReadToEndAsync());
        }

        return text.ToString();
    }
}
