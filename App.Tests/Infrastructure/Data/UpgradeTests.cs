using System.Text.Json;
using TwoFactorBlazor.Features.Administration.CommandLine;
using TwoFactorBlazor.Features.Gate;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data.Tables;
using TwoFactorBlazor.Tests.Support.Clients;

namespace TwoFactorBlazor.Tests.Infrastructure.Data;

/// <summary>
/// Each folder in Upgrades is one busy installation as the version with that migration wrote it: a SQLite file, a
/// pg_dump of the same rows, their key, and in known.json what its people hold. All of it is made up.
/// </summary>
[Trait("Database", "Sqlite")]
public sealed class UpgradeTests : IAsyncDisposable
{
    private const string ImportedCost = "$2a$05$";

    /// <summary>Those that an upgrade adds to or rewrites. The tests below use their rows.</summary>
    private static readonly Dictionary<string, string[]> _tablesRewritten = new()
    {
        ["Indexes"] = [],
        ["HelpDeskAndWebhooks"] = ["SearchWords"],
        ["ImportBaselines"] = ["SearchWords", "Roles", "AuditEvents", "StoredKeys"],
        ["Logins"] = ["StoredKeys"],
    };

    private readonly Site _site = new();
    private Known _known = null!;

    [Theory]
    [Trait("Needs", "Tools")]
    [InlineData("Indexes", "Sqlite")]
    [InlineData("Indexes", "Postgres")]
    [InlineData("HelpDeskAndWebhooks", "Sqlite")]
    [InlineData("HelpDeskAndWebhooks", "Postgres")]
    [InlineData("ImportBaselines", "Sqlite")]
    [InlineData("ImportBaselines", "Postgres")]
    [InlineData("Logins", "Sqlite")]
    [InlineData("Logins", "Postgres")]
    public async Task Every_row_stays_and_sessions_trust_app_cookies_and_links_go_on_working(string format, string provider)
    {
        var max = await OpenAsync(format, provider);

        foreach (var (table, rows) in _known.Rows.ExceptBy(_tablesRewritten[format], table => table.Key))
        {
            var count = $"""SELECT CAST(count(*) AS integer) AS "Value" FROM "{table}" """;
            Assert.Equal(
                (table, rows),
                (table, await _site.DbAsync(db => db.Database.SqlQueryRaw<int>(count).SingleAsync())));
        }

        Assert.True((await ActorAsync(_known.ByCode)).ProvedSecondFactor);
        Assert.False((await ActorAsync(_known.ByTrust)).ProvedSecondFactor);
        Assert.False((await ActorAsync(_known.ByPassword)).ProvedSecondFactor);
        Assert.True(await _site.OpensAppAsync(_known.AppCookie));
        var trusted = await _site.Get<SignInFlow>().SubmitPasswordAsync(_known.ByTrust, max.Email, max.Password);
        Assert.NotNull(trusted.Value().Finished);
        await NewBrowser().SignInAsync(max);
        await NewBrowser().SignInAsync(max, _known.BackupCode);

        var token = await _site.TokenAsync("eve@example.com", "Reset your two-factor");
        _site.Clock.Advance(TimeSpan.FromHours(12));
        await _site.SendMailAsync();
        _site.Clock.Advance(TimeSpan.FromHours(23));
        await _site.Get<ResetConfirmation>().ConfirmAsync(NewBrowser(), token, Person.FirstPassword).Succeeds();
        Assert.Null((await _site.Get<AuditChain>().VerifyAsync(null)).Fault);
    }

    [Theory]
    [Trait("Needs", "Tools")]
    [InlineData("Sqlite")]
    [InlineData("Postgres")]
    public async Task A_stored_passkey_needs_the_password_once_and_a_stored_session_does_not_pass_for_a_passkeys(
        string provider)
    {
        var max = await OpenAsync("Indexes", provider);
        var key = new SecurityKey { Id = _known.PasskeyId, UserHandle = _known.UserHandle, Counter = 5 };
        key.Key.ImportPkcs8PrivateKey(_known.PasskeyPrivateKey, out _);

        await NewBrowser().GivePasskeyAloneAsync(key).IsRefused(Reason.PasskeyNeedsPassword);
        await (await NewBrowser().AtCodeStepAsync(max)).GivePasskeyAsync(key).Succeeds();
        await NewBrowser().GivePasskeyAloneAsync(key).Succeeds();

        await _site.ExecuteAsync("UPDATE Roles SET PasskeyRequiredFrom = 0, GraceDays = 0");
        await _site.Get<SessionGuard>().RequireAsync(_known.ByCode, Access.SignedIn).IsRefused(Reason.ProofTooWeak);
        await _site.Get<SessionGuard>().RequireAsync(_known.ByTrust, Access.SignedIn).IsRefused(Reason.ProofTooWeak);
    }

    [Theory]
    [Trait("Needs", "Tools")]
    [InlineData("Sqlite")]
    [InlineData("Postgres")]
    public async Task Stored_app_cookies_names_and_resets_follow_the_present_rules(string provider)
    {
        await OpenAsync("HelpDeskAndWebhooks", provider);
        var (gate, wiki) = (_site.Get<AppCookieCheck>(), _site.Settings.Apps[0]);

        Assert.True((await gate.CheckAsync(wiki, _known.AppCookie, "203.0.113.7")).Value().ProvedSecondFactor);
        Assert.False((await gate.CheckAsync(wiki, _known.TrustedAppCookie!, "203.0.113.7")).Value().ProvedSecondFactor);

        var ismail = (await _site.Get<ScriptedChanges>().EnableAsync("old-id:41")).Value().User!;
        var words = (await _site.AllAsync<SearchWord>()).Where(word => word.UserId == ismail.Id);
        Assert.Equal("ismail isik ilik ilik", ismail.NameKey);
        Assert.Equal(SearchWord.Of(ismail).Select(w => w.Word).Order(), words.Select(w => w.Word).Order());

        var resets = (await _site.AllAsync<Reset>()).OrderBy(reset => reset.OpenFor is not null);
        Assert.Equal([Reset.DeletedStaff, "ada@example.com"], resets.Select(reset => reset.StartedBy));
    }

    [Theory]
    [Trait("Needs", "Tools")]
    [InlineData("Sqlite")]
    [InlineData("Postgres")]
    public async Task A_client_that_has_accounts_is_connected_and_its_visits_trust_and_codes_go_on_working(string provider)
    {
        await OpenAsync("ImportBaselines", provider);
        var shop = _known.Shop!;
        var (dee, zoe) = (CustomerOf("42"), CustomerOf("1"));

        Assert.Equal("NotConnected", (await new Customer(_site, new ClientApp(_site, "forum"), "42").SignInAsync(NewBrowser())).Outcome);
        Assert.Equal("trusted_browser", (await dee.SignInAsync(new Browser(_site, shop.TrustedBrowser))).Outcome);
        await _site.Get<SessionGuard>().RequireAsync(shop.ProvedVisit, Access.SignedIn).Succeeds();
        await _site.Get<SessionGuard>().RequireAsync(shop.HeldVisit, Access.SignedIn).IsRefused(Reason.ProofTooWeak);
        await (await zoe.SignInAsync(NewBrowser())).GiveAsync("1234 5678").Succeeds();
        Assert.Empty(await _site.AllAsync<PendingUpgrade>());
    }

    [Theory]
    [Trait("Needs", "Tools")]
    [InlineData("Sqlite")]
    [InlineData("Postgres")]
    public async Task Stored_UUIDs_are_found_in_any_spelling_and_a_twin_without_the_factor_opens_nothing(string provider)
    {
        await OpenAsync("ImportBaselines", provider);
        var (ann, bob) = (CustomerOf("7d3f1a52-9c0b-4e6a-8b11-2f5c7e90ab34"), CustomerOf("c41e88d2-0a7b-4f3e-9d6c-5b1a0f2e3d47"));
        var code = new Person(_site, Guid.Empty, "") { Secret = _known.Shop!.ImportedSecret }.NextCode();

        Assert.Equal("authenticator", (await (await ann.SignInAsync(NewBrowser())).PassAsync(code)).Proof);
        Assert.Equal("authenticator", (await (await bob.SignInAsync(NewBrowser())).PassAsync(code)).Proof);
        Assert.Equal($"{ann.Name}#twin-1", Assert.Single(await _site.AllAsync<User>(), user => user.DisabledAt is not null).LoginName);
    }

    [Theory]
    [Trait("Needs", "Tools")]
    [InlineData("Sqlite")]
    [InlineData("Postgres")]
    public async Task Shared_roles_become_the_clients_own_with_their_rules_and_members(string provider)
    {
        await OpenAsync("ImportBaselines", provider);

        var roles = await _site.AllAsync<Role>();
        var members = (await _site.AllAsync<Membership>()).ToLookup(m => m.RoleId);

        Assert.Equal(
            ["Billing (shop) True 3", "Billing True 1", "Everyone False 0", "Sellers (shop) False 3"],
            roles.Select(role => $"{role.Label} {role.HasRule} {members[role.Id].Count()}").Order(StringComparer.Ordinal));
    }

    [Theory]
    [Trait("Needs", "Tools")]
    [InlineData("Sqlite")]
    [InlineData("Postgres")]
    public async Task Each_account_gets_one_login_and_each_session_what_it_was_given(string provider)
    {
        await OpenAsync("ImportBaselines", provider);

        var users = await _site.AllAsync<User>();
        var (byCode, byTrust) = ((await ActorAsync(_known.ByCode)).Given, (await ActorAsync(_known.ByTrust)).Given);

        Assert.All(users, user => Assert.NotEqual(user.PasswordLogin is null, user.ClientLogin is null));
        Assert.All(users, user => Assert.Equal(user.PasswordLogin is { Hash: null }, user.IsInvited));
        Assert.All(users, user => Assert.Contains('@', user.Email ?? "none@"));
        Assert.Equal(users.Select(user => user.Label).Order(), (await _site.DbAsync(db => db.Users.Select(u => u.Label).ToListAsync())).Order());
        Assert.Equal(Given.FirstFactor(byCode.FirstFactorAt).AndFactor(FactorKind.Authenticator, byCode.FirstFactorAt!.Value), byCode);
        Assert.Equal(Given.FirstFactor(byTrust.FirstFactorAt).AndTrust(FactorKind.Authenticator), byTrust);
    }

    [Theory]
    [Trait("Needs", "Tools")]
    [InlineData("Sqlite")]
    [InlineData("Postgres")]
    public async Task Stored_factors_endings_and_deleted_accounts_are_in_the_roster(string provider)
    {
        await OpenAsync("Logins", provider);

        var shop = await new RosterCopy(_site, new ClientApp(_site, "shop")).RefreshAsync();
        var forum = await new RosterCopy(_site, new ClientApp(_site, "forum")).RefreshAsync();

        var now = _known.Now.ToUnixTimeSeconds();
        Assert.Equal((1, 0, 4), (shop.EntryOf("42")!.Status, shop.EntryOf("ended")!.Status, shop.EntryOf("deleted")!.Status));
        Assert.Equal((now, now), ((long)shop.EntryOf("ended")!.Void, (long)shop.EntryOf("deleted")!.Void));
        Assert.Equal((0, now - 86400, 0), ((long)shop.Void, (long)forum.Void, forum.Accounts.Count));
        Assert.Equal(["role:billing"], shop.Rules.Select(rule => rule.Key));
    }

    [Fact]
    public async Task The_salt_of_imported_backup_codes_is_nowhere_in_the_file_afterwards()
    {
        var stored = Path.Combine(AppContext.BaseDirectory, "Upgrades", "ImportBaselines", "twofactor.db");
        Assert.Contains(ImportedCost, await File.ReadAllTextAsync(stored, TestContext.Current.CancellationToken), StringComparison.Ordinal);

        await OpenAsync("ImportBaselines", "Sqlite");

        using var file = new StreamReader(new FileStream(Path.Combine(_site.Folder, "twofactor.db"), FileMode.Open, FileAccess.Read, FileShare.ReadWrite));
        Assert.DoesNotContain(ImportedCost, await file.ReadToEndAsync(TestContext.Current.CancellationToken), StringComparison.Ordinal);
    }

    public ValueTask DisposeAsync() => _site.DisposeAsync();

    private async Task<Person> OpenAsync(string format, string provider)
    {
        var folder = Path.Combine(AppContext.BaseDirectory, "Upgrades", format);
        _known = JsonSerializer.Deserialize<Known>(await File.ReadAllTextAsync(Path.Combine(folder, "known.json")))!;
        File.Copy(Path.Combine(folder, "encryption.key"), Path.Combine(_site.Folder, "encryption.key"));
        if (provider == "Sqlite")
        {
            File.Copy(Path.Combine(folder, "twofactor.db"), Path.Combine(_site.Folder, "twofactor.db"));
        }
        else
        {
            var dump = await File.ReadAllTextAsync(Path.Combine(folder, "postgres.sql"));
            await Postgres.ExecuteAsync(await _site.PostgresAsync(), dump);
        }

        _site.Clock.SetUtcNow(_known.Now);
        await _site.StartAsync([.. Site.WithApp, .. ClientApp.Settings(0, "shop"), .. ClientApp.Settings(1, "forum"), ("Database:Provider", provider)]);
        return new Person(_site, _known.MaxId, "max@example.com") { Secret = _known.Secret };
    }

    private Customer CustomerOf(string sub) => new(_site, new ClientApp(_site, "shop"), sub) { Roles = ["Billing"] };

    private Browser NewBrowser() => new(_site, "203.0.113.7");

    private async Task<Actor> ActorAsync(Caller caller) =>
        (await _site.Get<SessionGuard>().RequireAsync(caller, Access.SignedIn)).Value();

    private sealed record Known(
        DateTimeOffset Now,
        Guid MaxId,
        byte[] Secret,
        string BackupCode,
        byte[] PasskeyId,
        byte[] PasskeyPrivateKey,
        string UserHandle,
        Caller ByCode,
        Caller ByTrust,
        Caller ByPassword,
        string AppCookie,
        string? TrustedAppCookie,
        KnownShop? Shop,
        Dictionary<string, int> Rows);

    private sealed record KnownShop(
        byte[] ImportedSecret,
        Caller TrustedBrowser,
        Caller ProvedVisit,
        Caller HeldVisit);
}
