using System.Collections.Concurrent;
using System.Text.RegularExpressions;

namespace TwoFactorBlazor.E2E.Support;

/// <summary>
/// Gives each test its own app and mail server, and fails it on a script error, a breach of the content policy or a
/// logged error.
/// </summary>
public abstract class BrowserTest(Stage stage) : IAsyncLifetime
{
    private protected const string Max = "max@example.com";
    private protected const string Ada = "ada@example.com";
    private protected const string Bob = "bob@example.com";

    private readonly List<IBrowserContext> _browsers = [];
    private readonly ConcurrentQueue<string> _pageErrors = new();
    private string[] _arguments = [];

    private protected Server Server { get; } = new(stage);

    private protected Mailbox Mailbox { get; } = new();

    private protected string[] MailSettings =>
        ["--TwoFactor:Smtp:Host=127.0.0.1", $"--TwoFactor:Smtp:Port={Mailbox.Port}"];

    public ValueTask InitializeAsync() => ValueTask.CompletedTask;

    public async ValueTask DisposeAsync()
    {
        GC.SuppressFinalize(this);
        var failed = TestContext.Current.TestState?.Result == TestResult.Failed;
        foreach (var browser in _browsers)
        {
            foreach (var page in failed ? browser.Pages : [])
            {
                TestContext.Current.TestOutputHelper?.WriteLine(
                    $"{page.Url}\n{await page.Locator("body").InnerTextAsync()}\n");
            }

            await browser.DisposeAsync();
        }

        await Server.DisposeAsync();
        await Mailbox.DisposeAsync();
        Assert.True(_pageErrors.IsEmpty, string.Join(Environment.NewLine, _pageErrors));
        Assert.False(Server.Output.Contains("fail:", StringComparison.Ordinal), Server.Output);
    }

    private protected Task StartAsync(params string[] arguments)
    {
        _arguments = [.. MailSettings, .. arguments];
        return StartAgainAsync();
    }

    /// <param name="arguments">They name the client <c>shop</c>.</param>
    private protected async Task StartConnectedAsync(params string[] arguments)
    {
        await StartAsync(arguments);
        var (exitCode, output) = await Server.RunAsync("clients", "connect", "shop");
        Assert.True(exitCode == 0, output);
    }

    private protected Task StartAgainAsync() => Server.StartAsync(_arguments);

    /// <summary>A tab in a browser that has never been here.</summary>
    private protected async Task<IPage> NewBrowserAsync(BrowserNewContextOptions? options = null)
    {
        options ??= new();
        options.BaseURL ??= Server.Url;
        var browser = await stage.Browser.NewContextAsync(options);
        _browsers.Add(browser);
        browser.WebError += (_, error) => _pageErrors.Enqueue(error.Error);
        browser.Console += (_, message) =>
        {
            if (message.Text.Contains("Content Security Policy", StringComparison.OrdinalIgnoreCase))
            {
                _pageErrors.Enqueue(message.Text);
            }
        };
        return await browser.NewPageAsync();
    }

    /// <summary>Signs up and confirms the address, ending on the sign-in page.</summary>
    private protected async Task SignUpAsync(IPage page, string email = Max, string name = "Max Muster")
    {
        await page.CreateAccountAsync("/sign-up", email, name);
        await page.IsAtAsync("Check your email");
        await page.OpenAsync(Mailbox.LinkIn(await Mailbox.TakeAsync(email, "Confirm your email address")));
        await page.PressAsync("Confirm address");
        await page.SeesAsync("your account is ready");
    }

    /// <summary>A new browser on the home page of a new account, which has no second factor.</summary>
    private protected async Task<IPage> NewUserAsync(BrowserNewContextOptions? options = null, string email = Max)
    {
        var page = await NewBrowserAsync(options);
        await SignUpAsync(page, email);
        await page.GivePasswordAsync(email);
        await page.IsAtAsync("Welcome");
        return page;
    }

    /// <summary>A new browser on the home page of the first admin, who has just enrolled.</summary>
    private protected async Task<IPage> FirstAdminAsync()
    {
        var page = await NewBrowserAsync();
        await page.CreateAccountAsync(await Server.SetupLinkAsync(), Ada, "Ada Lovelace");
        await page.EnrolAsync();
        return page;
    }

    /// <summary>A new browser of a second admin, who has just enrolled.</summary>
    private protected async Task<IPage> InviteAdminAsync(IPage ada)
    {
        await ada.OpenAsync("/admin/users");
        await ada.PressAsync("Invite");
        await ada.Field("Name").FillAsync("Bob Baker");
        await ada.Field("Email").FillAsync(Bob);
        await ada.PressAsync("Send invitation");
        await ada.PressAsync("Change roles");
        await ada.GetByRole(AriaRole.Checkbox, new() { Name = "Admin" }).CheckAsync();
        await ada.PressAsync("Save roles");
        await ada.SeesAsync("Made an admin");

        var bob = await NewBrowserAsync();
        await bob.OpenAsync(Mailbox.LinkIn(await Mailbox.TakeAsync(Bob, "You are invited")));
        await bob.Field("Password").FillAsync(Steps.Password);
        await bob.PressAsync("Set password");
        await bob.EnrolAsync();

        // Only after a day may he approve a reset.
        await Server.ExecuteAsync("UPDATE Users SET AdminSince = AdminSince - 86400000");
        return bob;
    }

    /// <summary>On the page that comes before an overdue account's first enrolment.</summary>
    private protected async Task GiveMailedCodeAsync(IPage page, string email)
    {
        await page.PressAsync("Email me a code");
        var mail = await Mailbox.TakeAsync(email, "Your code to set up");
        await page.Field("Code from the email").FillAsync(Regex.Match(mail.TextBody!, @"\w{4}-\w{4}-\w{4}").Value);
        await page.PressAsync("Continue");
    }

    /// <summary>A new browser that has given Max's password.</summary>
    private protected async Task<IPage> SecondBrowserAsync()
    {
        var page = await NewBrowserAsync();
        await page.OpenAsync("/sign-in");
        await page.GivePasswordAsync(Max);
        return page;
    }
}
