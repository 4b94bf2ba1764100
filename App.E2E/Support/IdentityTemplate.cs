namespace TwoFactorBlazor.E2E.Support;

/// <summary>The SDK's Blazor template with ASP.NET Core Identity, generated into a scratch folder.</summary>
internal sealed class IdentityTemplate : Daemon
{
    public const string Password = "Plum-kettle-orbit-17";

    public string Database => Path.Combine(Folder, "Data", "app.db");

    /// <param name="published">As it would be deployed, which takes longer to make.</param>
    public async Task BuildAsync(bool published = false)
    {
        await Tools.RunAsync(
            "dotnet",
            "new",
            "blazor",
            "-au",
            "Individual",
            "-int",
            "Server",
            "-n",
            "Peer",
            "-o",
            Folder,
            "--no-restore",
            "--no-update-check");
        await Tools.RunAsync(
            "dotnet",
            published ? "publish" : "build",
            Folder,
            "-c",
            "Release",
            "-o",
            Path.Combine(Folder, "out"),
            "-p:RunAnalyzers=false",
            "--disable-build-servers");
        Variables["HOME"] = Folder;
        Variables["ASPNETCORE_ENVIRONMENT"] = published ? "Production" : "Development";
    }

    public Task StartAsync() =>
        LaunchAsync(
            "dotnet",
            [Path.Combine("out", "Peer.dll"), "--urls", Url, "--contentRoot", Path.Combine(Folder, "out"), $"--ConnectionStrings:DefaultConnection=DataSource={Database}"],
            "Now listening");

    public async Task RegisterAsync(IPage page, string email)
    {
        await page.GotoAsync($"{Url}/Account/Register");
        await page.Field("Email").FillAsync(email);
        await page.Field("Password").FillAsync(Password);
        await page.Field("Confirm Password").FillAsync(Password);
        await page.PressAsync("Register");
        await page.FollowAsync("Click here to confirm your account");
        await page.SeesAsync("Thank you for confirming");
    }

    public async Task GivePasswordAsync(IPage page, string email)
    {
        await page.GotoAsync($"{Url}/Account/Login");
        await page.Field("Email").FillAsync(email);
        await page.Field("Password").FillAsync(Password);
        await page.PressAsync("Log in");
    }

    /// <summary>Opening this page makes a key, whether or not it is then confirmed.</summary>
    public async Task<Phone> ShowKeyAsync(IPage page)
    {
        await page.SeesAsync("Hello, world!");
        await page.GotoAsync($"{Url}/Account/Manage/EnableAuthenticator");
        return new Phone($"otpauth://totp/Peer?secret={(await page.Locator("kbd").InnerTextAsync()).Replace(" ", "", StringComparison.Ordinal)}");
    }

    public static async Task<IReadOnlyList<string>> ConfirmKeyAsync(IPage page, Phone phone)
    {
        await page.Field("Verification Code").FillAsync(await phone.NextCodeAsync());
        await page.PressAsync("Verify");
        await Expect(page.Locator(".recovery-code")).ToHaveCountAsync(10);
        return await page.Locator(".recovery-code").AllInnerTextsAsync();
    }
}
