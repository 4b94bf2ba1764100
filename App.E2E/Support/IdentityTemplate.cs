namespace TwoFactorBlazor.E2E.Support;

/// <summary>One of the SDK's templates with ASP.NET Core Identity, generated into a scratch folder.</summary>
internal sealed class IdentityTemplate : Daemon
{
    public const string Password = "Plum-kettle-orbit-17";

    private string _built = "";

    public string Database => Path.Combine(Folder, "Data", "app.db");

    /// <summary>At <c>localhost</c>, which is another site than the server's 127.0.0.1, and has passkeys.</summary>
    public string Site => $"http://localhost:{Port}";

    /// <summary>Adds code to a generated project's <c>Program.cs</c>.</summary>
    public static async Task AddBeforeAsync(string project, string anchor, string code)
    {
        var program = Path.Combine(project, "Program.cs");
        await File.WriteAllTextAsync(program, (await File.ReadAllTextAsync(program)).Replace(anchor, $"{code}\n{anchor}", StringComparison.Ordinal));
    }

    /// <param name="published">As it would be deployed, which takes longer to make.</param>
    /// <param name="change">Changes the generated project in the folder that it is given.</param>
    public async Task BuildAsync(bool published = false, string template = "blazor", Func<string, Task>? change = null)
    {
        string[] interactivity = template == "blazor" ? ["-int", "Server"] : [];
        await Tools.RunAsync(
            "dotnet", ["new", template, "-au", "Individual", .. interactivity, "-n", "Peer", "-o", Folder, "--no-restore", "--no-update-check"]);
        await (change?.Invoke(Folder) ?? Task.CompletedTask);

        _built = Path.Combine(Folder, "out");
        await Tools.RunAsync(
            "dotnet", published ? "publish" : "build", Folder, "-c", "Release", "-o", _built, "-p:RunAnalyzers=false", "-nodeReuse:false");
        Variables["HOME"] = Folder;
        Variables["ASPNETCORE_ENVIRONMENT"] = published ? "Production" : "Development";

        // The other templates keep it at the top.
        Directory.CreateDirectory(Path.GetDirectoryName(Database)!);
        if (!File.Exists(Database))
        {
            File.Copy(Path.Combine(Folder, "app.db"), Database);
        }
    }

    /// <summary>The same program, with a port and a database of its own.</summary>
    public IdentityTemplate Another()
    {
        var other = new IdentityTemplate { _built = _built };
        other.Variables["HOME"] = other.Folder;
        other.Variables["ASPNETCORE_ENVIRONMENT"] = Variables["ASPNETCORE_ENVIRONMENT"];
        Directory.CreateDirectory(Path.GetDirectoryName(other.Database)!);
        File.Copy(Database, other.Database);
        return other;
    }

    public Task StartAsync(params string[] settings) =>
        LaunchAsync(
            "dotnet",
            [Path.Combine(_built, "Peer.dll"), "--urls", Url, "--contentRoot", _built, $"--ConnectionStrings:DefaultConnection=DataSource={Database}", .. settings],
            "Now listening");

    public async Task RegisterAsync(IPage page, string email, string area = "")
    {
        await page.GotoAsync($"{Site}{area}/Account/Register");
        await page.Field("Email").FillAsync(email);
        await page.Field("Password").FillAsync(Password);
        await page.Field("Confirm Password").FillAsync(Password);
        await page.PressAsync("Register");
        await page.FollowAsync("Click here to confirm your account");
        await page.SeesAsync("Thank you for confirming");
    }

    public async Task GivePasswordAsync(IPage page, string email)
    {
        await page.GotoAsync($"{Site}/Account/Login");
        await page.Field("Email").FillAsync(email);
        await page.Field("Password").FillAsync(Password);
        await page.PressAsync("Log in");
    }

    /// <summary>Opening this page makes a key, whether or not it is then confirmed.</summary>
    public async Task<Phone> ShowKeyAsync(IPage page)
    {
        await page.SeesAsync("Hello, world!");
        await page.GotoAsync($"{Site}/Account/Manage/EnableAuthenticator");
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
