using System.Net;
using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Administration.CommandLine;
using TwoFactorBlazor.Features.Administration.Reports;
using TwoFactorBlazor.Features.Administration.Users;
using TwoFactorBlazor.Features.Operations;
using TwoFactorBlazor.Features.SecondStep;
using TwoFactorBlazor.Features.SecondStep.Directories;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;
using TwoFactorBlazor.Infrastructure.Mail;
using TwoFactorBlazor.Tests.Support.Clients;

namespace TwoFactorBlazor.Tests.Features.SecondStep;

public sealed class DirectoryTests : SecondStepTest
{
    private static readonly object _max = new { sub = "42", email = Max };
    private static readonly object _bea = new { sub = "43", email = "bea@example.com" };

    [Fact]
    public async Task It_makes_accounts_and_follows_them_and_a_listing_with_nothing_new_writes_nothing()
    {
        var deadline = Seconds + 86400;
        var list = Listing(_bea, new { sub = "42", email = Max, name = "Max", roles = Names("Billing", "Sales") }, new { sub = "44" });
        Assert.Equal(3, (await SyncAsync()).Listed);

        list.Users![1] = new { sub = "42", email = "moritz@example.com", name = "Moritz", locale = "de", roles = Names("sales"), required_from = deadline };
        await SyncAsync();
        var events = (await AuditKindsAsync()).Count;
        await SyncAsync();

        var max = await UserAsync("42");
        Assert.Equal(("moritz@example.com", "Moritz", "de", deadline), (max.Email, max.Name, max.BrowserLanguage, max.RequiredFrom?.ToUnixTimeSeconds()));
        Assert.Equal(["Sales"], await Site.DbAsync(db => db.Memberships.Select(m => m.Role.Name).ToListAsync()));
        Assert.Equal((events, 0), ((await AuditKindsAsync()).Count, (await RosterAsync()).Accounts.Count));
    }

    [Fact]
    public async Task An_account_with_a_factor_keeps_it_and_takes_a_new_address_only_with_it_which_even_a_trusted_browser_is_asked_for()
    {
        var (max, home) = (await ProtectedAsync(), NewBrowser());
        await max.PassAsync(home, trust: true);
        max.Email = "moritz@example.com";
        Listing(new { sub = "42", email = max.Email });

        await SyncAsync();

        Assert.Equal(Max, (await RowOfAsync(max)).Email);
        await max.PassAsync(home);
        Assert.Equal((max.Email, "trusted_browser"), ((await RowOfAsync(max)).Email, await OutcomeAsync(max, browser: home)));
    }

    [Fact]
    public async Task Whoever_is_missing_gets_no_mail_leaves_the_reports_and_after_30_days_has_only_id_and_factors()
    {
        var (max, (_, admin)) = (await EnrolledCustomerAsync(), await AdminAsync());
        var list = Listing(_max, _bea);
        await SyncAsync();
        await Site.SendMailAsync();
        list.Users = [_bea];

        await SyncAsync();

        Assert.Equal(2, (await Get<Adoption>().GetAsync(admin)).Value().Roles[0].Share.Users);
        Assert.DoesNotContain(await UserRow.StreamAsync(Get<Database>(), Now, ReportScope.Everybody).ToListAsync(TestContext.Current.CancellationToken), row => row.User.Email == Max);
        await Get<ResetDesk>().StartAsync(admin, max.Person.Id, "Lost phone", passwordLostToo: false).IsRefused(Reason.NoAddress);
        var gone = await RowOfAsync(max);
        Assert.Null(await Site.DbAsync(db => Task.FromResult(Get<Outbox>().Add(db, gone, SessionLetters.UnfamiliarBrowser(NewBrowser())))));

        Pass(days: 29);
        await SyncAsync();
        Assert.Equal(Max, (await RowOfAsync(max)).Email);
        Pass(days: 1);
        await SyncAsync();
        await SyncAsync();

        var erased = await RowOfAsync(max);
        Assert.Equal((null, null, "42"), (erased.Email, erased.ClientLogin!.ClaimedEmail, erased.Name));
        Assert.DoesNotContain(await Site.AllAsync<SearchWord>(), word => word.Word == "max" && word.UserId == erased.Id);
        Assert.DoesNotContain(await Site.AllAsync<QueuedMail>(), mail => mail.Recipient == Max);
        Assert.Single(await AuditKindsAsync(), kind => kind == "UserErased");
        Assert.Equal(Judgement.Held, (await RosterAsync()).Judge(max));
        await max.PassAsync(NewBrowser());
        Assert.Equal((Max, null), ((await RowOfAsync(max)).Email, (await RowOfAsync(max)).GoneAt));
    }

    [Theory]
    [InlineData("error", "answers 500")]
    [InlineData("repeat", "repeats earlier ones")]
    [InlineData("empty", "no user at all")]
    [InlineData("other request", "for another request")]
    [InlineData("other client", "faulty")]
    public async Task Nobody_is_gone_after_a_listing_that_is_not_complete(string fault, string cause)
    {
        await CustomerAsync("50");
        var list = Listing(fault == "empty" ? [] : [_max, _bea, new { sub = "44" }]);
        list.Before = after => Task.FromResult(fault == "error" && after is not null ? new HttpResponseMessage(HttpStatusCode.InternalServerError) : null);
        list.Changes = fault switch
        {
            "repeat" => new { users = new[] { _max } },
            "other request" => new { nonce = "0123456789abcdef" },
            "other client" => new { iss = "forum" },
            _ => null,
        };

        var report = await SyncAsync();

        Assert.Null(report.Listed);
        Assert.Contains(cause, report.Fault, StringComparison.Ordinal);
        Assert.Null((await UserAsync("50")).GoneAt);
    }

    [Fact]
    public async Task A_user_who_cannot_be_read_or_who_arrives_meanwhile_is_not_gone()
    {
        await CustomerAsync();
        var list = Listing(new { sub = "42", roles = "Billing" }, _bea);
        list.Before = async _ =>
        {
            await CustomerAsync("1");
            return null;
        };

        var report = await SyncAsync();

        Assert.Equal(2, report.Listed);
        Assert.Contains("The first is 42. The claim roles", report.Fault, StringComparison.Ordinal);
        Assert.All(await Site.AllAsync<User>(), user => Assert.Null(user.GoneAt));
    }

    [Fact]
    public async Task A_deleted_account_that_had_a_factor_comes_back_blocked()
    {
        var max = await ProtectedAsync();
        await Get<ScriptedChanges>().DeleteAsync(max.Name).Succeeds();
        Listing(_max);

        await SyncAsync();

        Assert.Equal((CodePage, 4), (await OutcomeAsync(max), (await RosterAsync()).EntryOf("42")!.Status));
    }

    [Fact]
    public async Task It_is_read_once_the_roster_has_first_been_fetched_and_then_hourly()
    {
        var list = Listing(_max);
        List<int> calls = [];
        foreach (var step in new Func<Task>[] { () => Task.CompletedTask, () => RosterAsync(), () => PassAsync(59), () => PassAsync(1) })
        {
            await step();
            await Get<DirectoryTimer>().RunOnceAsync();
            calls.Add(list.Calls);
        }

        Assert.Equal([0, 2, 2, 4], calls);

        Task PassAsync(int minutes) => Task.Run(() => Pass(minutes: minutes));
    }

    [Fact]
    public async Task Only_an_admin_syncs_and_the_overview_shows_a_percentage_only_once_every_client_has_been_read()
    {
        var ((_, admin), (_, user)) = (await AdminAsync(), await EnrolledAsync("eve@example.com"));
        var list = Listing(_max);
        _ = new UserList(Site, Forum);
        await Get<ClientList>().SyncAsync(user, "shop").IsRefused(Reason.NotAdmin);
        await Get<ClientList>().ProbeAsync(user, "shop").IsRefused(Reason.NotAdmin);
        await Get<ClientList>().SyncAsync(admin, "forum").Succeeds();
        list.Users = null;

        await using (var apps = new Tab(Site, admin, Paths.AdminApps))
        {
            await apps.SeesAsync("Answers, with the right key, clock and origin");
        }

        Assert.Equal(SyncReport.NoDirectory, (await SyncAsync()).Summary);
        await using (var without = new Tab(Site, admin, Paths.Admin))
        {
            await without.SeesAsync("We have not read a directory of The shop");
            Assert.DoesNotContain('%', without.Text);
        }

        list.Users = [_max];
        await SyncAsync();
        await using var with = new Tab(Site, admin, Paths.Admin);
        await with.SeesAsync("66%");
    }

    [Fact]
    public async Task While_the_key_is_changed_either_serves()
    {
        await Site.StartAsync(("Clients:0:OldKeys", Shop.Key), ("Clients:0:Key", ClientApp.KeyOf("new shop")));
        Listing(_max);

        Assert.Equal(1, (await SyncAsync()).Listed);
    }

    [Theory]
    [InlineData("key", true, "another key")]
    [InlineData("blocked", true, "no proxy, firewall or login")]
    [InlineData("login", true, "answers 200, and not from the adapter")]
    [InlineData("origin", true, "http://shop.example.org is neither")]
    [InlineData("clock", false, "70 seconds behind ours. The adapter allows")]
    [InlineData("clock, no roster", true, "until it gets the roster")]
    [InlineData("down", false, "does not answer this server: Connection refused")]
    public async Task The_doctor_calls_each_client_and_names_what_is_wrong(string fault, bool isProblem, string cause)
    {
        var list = Listing();
        Shop.Key = fault == "key" ? Forum.Key : Shop.Key;
        list.Before = _ => Task.FromResult(fault switch
        {
            "blocked" => new HttpResponseMessage(HttpStatusCode.Forbidden),
            "login" => new HttpResponseMessage { Content = new StringContent("<h1>Sign in</h1>") },
            "down" => throw new HttpRequestException("Connection refused"),
            _ => null,
        });
        list.Changes = fault == "origin"
            ? new { origin = "http://shop.example.org" }
            : new { clock = Seconds - 70, refusal = fault == "clock" ? null : "clock" };

        var found = await Site.DbAsync(Get<ClientDoctor>().ExamineAsync);

        var diagnosis = Assert.Single(found, each => each.Subject == "Client shop" && each.Text.Contains(cause, StringComparison.Ordinal));
        Assert.Equal(isProblem ? Health.Problem : Health.Warning, diagnosis.Health);
    }

    [Fact]
    public async Task A_full_list_of_roles_replaces_ours_a_shortened_one_removes_nothing_and_an_absent_one_changes_nothing()
    {
        var max = await CustomerAsync();
        List<int> counts = [];
        foreach (var changes in new object[] { new { roles = Names("A", "B") }, new { roles = Names("C"), shortened = true }, new { roles = (string[]?)null }, new { roles = Names("C") } })
        {
            await max.SignInAsync(NewBrowser(), changes);
            counts.Add((await RowOfAsync(max)).Memberships.Count);
        }

        Assert.Equal([2, 3, 3, 1], counts);
    }

    private static string[] Names(params string[] roles) => roles;

    private UserList Listing(params object[] users) => new(Site, Shop) { Users = [.. users] };

    private Task<SyncReport> SyncAsync() => Get<DirectorySync>().RunAsync(Site.Settings.Clients[0]);

    private Task<User> UserAsync(string sub) => Site.DbAsync(db => db.Users.AsNoTracking().SingleAsync(u => u.ExternalId == sub));
}
