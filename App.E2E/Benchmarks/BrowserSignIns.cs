using System.Diagnostics;
using Microsoft.AspNetCore.Identity;
using Microsoft.Data.Sqlite;
using TwoFactorBlazor.Features.Accounts;
using TwoFactorBlazor.Infrastructure;

namespace TwoFactorBlazor.E2E.Benchmarks;

/// <summary>
/// Sign-ins with a code in Chromium, from the sign-in page to the home page, here and in the SDK's template.
/// </summary>
internal static class BrowserSignIns
{
    private const int WarmUp = 100;
    private const int Measured = 100;

    public static async Task RunAsync()
    {
        await using var crowd = await Crowd.MakeAsync(2000);
        await using var ours = new Daemon();
        await using var template = new IdentityTemplate();
        await template.BuildAsync(published: true);
        var identityHasher = new PasswordHasher<string>();
        var identityHash = identityHasher.HashPassword("", IdentityTemplate.Password);
        await SeedAsync(template, identityHash);
        await crowd.ServeAsync(ours, $"--TwoFactor:PublicUrl=http://localhost:{ours.Port}");
        await template.StartAsync();

        using var playwright = await Playwright.CreateAsync();
        await using var browser = await Chromium.LaunchAsync(playwright);
        var ourPage = await browser.NewPageAsync();
        var theirPage = await browser.NewPageAsync();
        var ourHash = crowd.Get<PasswordHasher>().Hash(Steps.Password);
        List<(double Ours, double Theirs)> hashTimes = [];
        (double Ours, double Theirs) before = default;
        for (var turn = 0; turn < WarmUp + Measured; turn++)
        {
            before = turn == WarmUp ? (Cpu(ours.Process), Cpu(template.Process)) : before;
            var user = crowd.NextUser();
            await ourPage.Context.ClearCookiesAsync();
            await ourPage.OpenAsync($"http://localhost:{ours.Port}/sign-in");
            await ourPage.GivePasswordAsync(Crowd.EmailOf(user));
            await ourPage.GiveCodeAsync(Crowd.CodeOf(user));
            await ourPage.SeesAsync("Security settings");
            await ourPage.GotoAsync("about:blank");

            await theirPage.Context.ClearCookiesAsync();
            await template.GivePasswordAsync(theirPage, Crowd.EmailOf(user));
            await theirPage.Field("Authenticator code").FillAsync(Crowd.CodeOf(user));
            await theirPage.PressAsync("Log in");
            await theirPage.SeesAsync("Hello, world!");
            await theirPage.GotoAsync("about:blank");

            if (turn >= WarmUp)
            {
                hashTimes.Add((Time(() => crowd.Get<PasswordHasher>().Verify(Steps.Password, ourHash)), Time(() =>
                    identityHasher.VerifyHashedPassword("", identityHash, IdentityTemplate.Password))));
            }
        }

        var ourCpu = (Cpu(ours.Process) - before.Ours) / Measured;
        var theirCpu = (Cpu(template.Process) - before.Theirs) / Measured;
        var bcrypt = Report.Median(hashTimes.Select(time => time.Ours));
        var pbkdf2 = Report.Median(hashTimes.Select(time => time.Theirs));
        Report.Aside($"CPU for a sign-in: ours {ourCpu:0.0} ms, {bcrypt:0.0} of it the hash; the template's {theirCpu:0.0} ms, {pbkdf2:0.0} of it the hash");
        Report.AtMost(
            "Server CPU for a sign-in in a browser, less the hash, against the template",
            ourCpu - bcrypt,
            theirCpu - pbkdf2,
            "ms",
            1.5);
        Report.AtMost(
            $"Resident memory after {WarmUp + Measured} of them, against the template",
            ours.Process.WorkingSet64 / 1e6,
            template.Process.WorkingSet64 / 1e6,
            "MB",
            1);
    }

    private static double Cpu(Process process)
    {
        process.Refresh();
        return process.TotalProcessorTime.TotalMilliseconds;
    }

    private static double Time<T>(Func<T> hash)
    {
        var before = Environment.CpuUsage.TotalTime;
        hash();
        return (Environment.CpuUsage.TotalTime - before).TotalMilliseconds;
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
