using System.Diagnostics;
using Microsoft.AspNetCore.Identity;
using Microsoft.Data.Sqlite;
using Microsoft.Extensions.Options;
using TwoFactorBlazor.Features.Accounts.Passwords;
using TwoFactorBlazor.Infrastructure;
using TwoFactorBlazor.Infrastructure.Data;

namespace TwoFactorBlazor.E2E.Benchmarks;

/// <summary>
/// Sign-ins with a code in Chromium, from the sign-in page to the home page, here and in the SDK's template.
/// Both use their cheapest hash, since the real ones would drown the rest.
/// </summary>
internal static class BrowserSignIns
{
    private const int WarmUp = 100;
    private const int Measured = 50;

    public static async Task RunAsync()
    {
        await using var crowd = await Crowd.MakeAsync(2000);
        await using var ours = new Daemon();
        await using var template = new IdentityTemplate();
        await StartOursAsync(crowd, ours);
        await StartTheirsAsync(template);

        using var playwright = await Playwright.CreateAsync();
        await using var browser = await Chromium.LaunchAsync(playwright);
        var (here, there) = (await browser.NewContextAsync(), await browser.NewContextAsync());

        for (var turn = 0; turn < WarmUp; turn++)
        {
            var user = crowd.NextUser();
            await Task.WhenAll(SignInHereAsync(here, ours, user), SignInThereAsync(there, template, user));
        }

        var before = (Ours: Cpu(ours.Process), Theirs: Cpu(template.Process));
        for (var turn = 0; turn < Measured; turn++)
        {
            var user = crowd.NextUser();
            await SignInHereAsync(here, ours, user);
            await SignInThereAsync(there, template, user);
        }

        Report.AtMost(
            "Server CPU for a sign-in in a browser, with the cheapest hash, against the template",
            (Cpu(ours.Process) - before.Ours) / Measured,
            (Cpu(template.Process) - before.Theirs) / Measured,
            "ms",
            1.5);
        Report.AtMost(
            $"Resident memory after {WarmUp + Measured} of them, against the template",
            ours.Process.WorkingSet64 / 1e6,
            template.Process.WorkingSet64 / 1e6,
            "MB",
            1);
    }

    private static async Task StartOursAsync(Crowd crowd, Daemon ours)
    {
        var hash = new PasswordHasher(crowd.Get<Settings>() with { BcryptCost = CheapHash.Cost }, crowd.Get<SignerKeys>()).Hash(Steps.Password);
        await crowd.Get<Database>().WriteAsync(db => db.PasswordLogins.ExecuteUpdateAsync(set => set.SetProperty(login => login.Hash, hash)));
        ours.Variables["DOTNET_STARTUP_HOOKS"] = typeof(StartupHook).Assembly.Location;
        ours.Variables[CheapHash.Variable] = "1";
        await crowd.ServeAsync(ours, $"--TwoFactor:PublicUrl=http://localhost:{ours.Port}");
    }

    private static async Task StartTheirsAsync(IdentityTemplate template)
    {
        await template.BuildAsync(published: true, change: project => IdentityTemplate.AddBeforeAsync(
            project,
            "var app = ",
            "builder.Services.Configure<PasswordHasherOptions>(hasher => hasher.IterationCount = 1);"));
        var hasher = new PasswordHasher<string>(Options.Create(new PasswordHasherOptions { IterationCount = 1 }));
        await SeedAsync(template, hasher.HashPassword("", IdentityTemplate.Password));
        await template.StartAsync();
    }

    private static async Task SignInHereAsync(IBrowserContext browser, Daemon ours, int user)
    {
        var page = await browser.NewPageAsync();
        await page.OpenAsync($"http://localhost:{ours.Port}/sign-in");
        await page.GivePasswordAsync(Crowd.EmailOf(user));
        await page.GiveCodeAsync(Crowd.CodeOf(user));
        await page.SeesAsync("Security settings");
        await LeaveAsync(page);
    }

    private static async Task SignInThereAsync(IBrowserContext browser, IdentityTemplate template, int user)
    {
        var page = await browser.NewPageAsync();
        await template.GivePasswordAsync(page, Crowd.EmailOf(user));
        await page.Field("Authenticator code").FillAsync(Crowd.CodeOf(user));
        await page.PressAsync("Log in");
        await page.SeesAsync("Hello, world!");
        await LeaveAsync(page);
    }

    /// <summary>The browser keeps its cache. A tab that is used again grows slower each time.</summary>
    private static async Task LeaveAsync(IPage page)
    {
        await page.GotoAsync("about:blank");
        await page.Context.ClearCookiesAsync();
        await page.CloseAsync();
    }

    private static double Cpu(Process process)
    {
        process.Refresh();
        return process.TotalProcessorTime.TotalMilliseconds;
    }

    public static async Task SeedAsync(IdentityTemplate template, string hash, bool twoFactor = true)
    {
        await using var connection = new SqliteConnection($"Data Source={template.Database};Pooling=false");
        await connection.OpenAsync();
        await using var insert = new SqliteCommand("BEGIN;" + string.Concat(Enumerable.Range(0, 2000).Select(user => $"""
            INSERT INTO AspNetUsers (Id, UserName, NormalizedUserName, Email, NormalizedEmail, EmailConfirmed, PasswordHash, SecurityStamp, ConcurrencyStamp, PhoneNumberConfirmed, TwoFactorEnabled, LockoutEnabled, AccessFailedCount)
            SELECT '{user}', e, upper(e), e, upper(e), 1, '{hash}', 's', 'c', 0, {(twoFactor ? 1 : 0)}, 1, 0 FROM (SELECT '{Crowd.EmailOf(user)}' AS e);
            INSERT INTO AspNetUserTokens (UserId, LoginProvider, Name, Value) VALUES ('{user}', '[AspNetUserStore]', 'AuthenticatorKey', '{Crowd.SecretOf(user)}');
            """)) + "COMMIT;", connection);
        await insert.ExecuteNonQueryAsync();
    }
}
