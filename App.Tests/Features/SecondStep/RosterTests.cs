using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Administration.CommandLine;
using TwoFactorBlazor.Features.Administration.Rules;
using TwoFactorBlazor.Features.Administration.Users;
using TwoFactorBlazor.Features.Operations;
using TwoFactorBlazor.Features.SecondStep;
using TwoFactorBlazor.Features.SecondStep.Rosters;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data.Tables;
using TwoFactorBlazor.Infrastructure.Keys;
using TwoFactorBlazor.Tests.Support.Clients;

namespace TwoFactorBlazor.Tests.Features.SecondStep;

public sealed class RosterTests : SecondStepTest
{
    [Fact]
    public async Task It_has_just_those_of_the_client_who_need_us_and_no_name_address_or_id()
    {
        var max = await new Customer(Site, Shop, Max) { Email = Max }.JoinAsync(NewBrowser());
        var trip = await max.OpenSecurityAsync(NewBrowser());
        await trip.Tab.EnrolAsync(max.Person);
        await trip.Tab.AddPasskeyAsync(new SecurityKey()).Succeeds();
        var (bare, banned) = (await CustomerAsync("bare"), await CustomerAsync("banned"));
        await Get<ScriptedChanges>().DisableAsync(banned.Name).Succeeds();
        await AdminAsync();

        var (shop, forum) = (await RosterAsync(), await RosterAsync(Forum));

        Assert.Equal((2, 0), (shop.Accounts.Count, forum.Accounts.Count));
        Assert.Equal((3, 10, 8), (shop.EntryOf(Max)!.Status, shop.EntryOf(Max)!.BackupCodes, shop.EntryOf("banned")!.Status));
        Assert.Equal([Judgement.Held, Judgement.Passes, Judgement.SignedOut], [shop.Judge(max), shop.Judge(bare), shop.Judge(banned)]);
        Assert.DoesNotContain("max", shop.Answers.Single()["accounts"]!.ToJsonString(), StringComparison.Ordinal);
    }

    [Fact]
    public async Task After_the_first_download_only_changes_travel()
    {
        var (max, _) = (await EnrolledCustomerAsync(), await ProtectedAsync("43"));
        var roster = await RosterAsync();

        await max.PassAsync(NewBrowser());
        var quiet = (await roster.RefreshAsync()).Answers.Single();
        await (await max.SignInAsync(NewBrowser())).PassAsync(max.Person.BackupCodes[0]);
        var changed = (await roster.RefreshAsync()).Answers.Single();

        Assert.Equal((false, 0, null), ((bool)quiet["whole"]!, quiet["accounts"]!.AsObject().Count, quiet["rules"]));
        Assert.Equal((1, 2, 9), (changed["accounts"]!.AsObject().Count, roster.Accounts.Count, roster.EntryOf("42")!.BackupCodes));
    }

    [Fact]
    public async Task It_names_the_clients_rules_and_everyones_with_a_version_that_only_a_change_raises()
    {
        var (roster, admin, date) = (await RosterAsync(), (await AdminAsync()).Browser, Now.AddDays(3));
        var ids = new List<Guid>();
        foreach (var client in new[] { "shop", "forum", null })
        {
            ids.Add((await Get<RolePolicies>().AddAsync(admin, $"Key Accounts{client}", client)).Value());
            await Get<RolePolicies>().SaveAsync(admin, ids[^1], new RuleDraft(Requirement.FromDate, date, 7)).Succeeds();
        }

        await Get<RolePolicies>().SaveAsync(admin, Role.EveryoneId, new RuleDraft(Requirement.Optional, null, 0, ForbidsTrust: true)).Succeeds();
        var first = (await roster.RefreshAsync()).Rules;
        await Get<RolePolicies>().SaveAsync(admin, ids[0], new RuleDraft(Requirement.FromDate, date, 7)).Succeeds();
        Assert.Equal(first.ToJsonString(), (await roster.RefreshAsync()).Rules.ToJsonString());
        await Get<RolePolicies>().SaveAsync(admin, ids[0], new RuleDraft(Requirement.FromDate, date, 6)).Succeeds();
        var second = (await roster.RefreshAsync()).Rules;
        await Get<RolePolicies>().DeleteAsync(admin, ids[0]).Succeeds();

        const string Name = "role:keyaccountsshop";
        Assert.Equal([("everyone", null), (Name, date.ToUnixTimeSeconds())], first.Select(rule => (rule.Key, (long?)(decimal?)rule.Value!["from"])).Order());
        Assert.True((decimal)second[Name]!["version"]! > (decimal)first["everyone"]!["version"]!);
        Assert.Equal(["everyone"], (await roster.RefreshAsync()).Rules.Select(rule => rule.Key));
    }

    [Fact]
    public async Task A_deleted_account_keeps_its_void_time_and_its_block_until_another_takes_its_place()
    {
        var (max, bare, roster) = (await ProtectedAsync(), await CustomerAsync("43"), await RosterAsync());
        var verdict = (await bare.SignInAsync(NewBrowser())).Verdict!;
        Pass(seconds: 1);

        await Get<ScriptedChanges>().DeleteAsync(max.Name).Succeeds();
        await Get<ScriptedChanges>().DeleteAsync(bare.Name).Succeeds();

        await roster.RefreshAndCompareAsync("42", "43");
        Assert.Equal([Judgement.Held, Judgement.SignedOut, Judgement.Passes], [roster.Judge(max), roster.Judge(bare, verdict), roster.Judge(bare)]);
        await max.SignInAsync(NewBrowser());
        await Get<ServerConsole>().ResetAsync(max.Name).Succeeds();
        Assert.Equal(Judgement.Passes, (await roster.RefreshAndCompareAsync("42", "43")).Judge(max));
    }

    [Fact]
    public async Task Pages_of_any_size_add_up_to_the_whole_roster_with_what_changes_between_them()
    {
        var (first, admin) = (await ProtectedAsync("1"), (await AdminAsync()).Browser);
        foreach (var number in Enumerable.Range(2, 5))
        {
            await ProtectedAsync($"{number}");
        }

        await Get<ScriptedChanges>().DeleteAsync("shop:5").Succeeds();
        await Get<ScriptedChanges>().DeleteAsync("shop:6").Succeeds();
        foreach (var size in new[] { 1, 2, 3 })
        {
            var (copy, page) = (new Dictionary<string, string?>(), (RosterPage?)null);
            while (page?.HasMore != false)
            {
                page = await PageAfterAsync(page?.Next, size);
                page.Entries.ForEach(entry => copy[entry.Key] = entry.Value?.ToJsonString());
                if (page.Next.Whole is { IsPastDeleted: true })
                {
                    await Get<UserChanges>().EndSessionsAsync(admin, first.Person.Id).Succeeds();
                }
            }

            var whole = (await PageAfterAsync(cursor: null, size: 100)).Entries;
            Assert.Equal(whole.Select(entry => (entry.Key, entry.Value?.ToJsonString())).Order(), copy.Select(entry => (entry.Key, entry.Value)).Order());
        }
    }

    [Fact]
    public async Task It_is_given_only_under_the_clients_key_and_only_while_that_is_connected()
    {
        var stranger = new RosterCopy(Site, new ClientApp(Site, "shop") { Key = Forum.Key });
        var handOff = await Get<RosterDownloads>().AnswerAsync(Shop.Sign(Shop.Claims(new { sub = "42" })));
        var elsewhere = await new RosterCopy(Site, Shop).AskAsync(new { aud = "https://staging.example.com" });
        Assert.Equal(["key", "header", "aud"], [(await stranger.AskAsync()).Refusal!, handOff.Refusal!, elsewhere.Refusal!]);

        await Site.ExecuteAsync("UPDATE ClientRecords SET ConnectedAt = NULL");
        var refused = await new RosterCopy(Site, Shop).AskAsync();

        Assert.Equal("connection", refused.Refusal);
        Assert.Contains("twofactor clients connect shop", refused.Body, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(-181)]
    [InlineData(61)]
    public async Task A_request_that_is_out_of_time_is_told_the_time_and_nothing_else(int seconds)
    {
        await ProtectedAsync();

        var answer = await new RosterCopy(Site, Shop).AskAsync(new { iat = Seconds + seconds, exp = Seconds + seconds + 120 });

        var claims = Shop.Accept(answer.Body, "roster+jwt");
        Assert.Equal(("clock", null, null), ((string?)claims["refusal"], claims["accounts"], claims["cursor"]));
    }

    [Theory]
    [InlineData("shorter log")]
    [InlineData("another log")]
    [InlineData("earlier epoch")]
    public async Task A_cursor_that_has_seen_what_this_database_lacks_disconnects_every_client_until_an_admin_has_read_why(string loss)
    {
        var (max, _) = (await CustomerAsync(), await CustomerAsync("43"));
        var (roster, other) = (await RosterAsync(), await RosterAsync());
        await Site.ExecuteAsync(loss == "earlier epoch"
            ? "UPDATE ClientRecords SET ConnectedAt = ConnectedAt - 1"
            : "DELETE FROM AuditEvents WHERE Sequence = (SELECT max(Sequence) FROM AuditEvents)");
        await (loss == "another log" ? Task.WhenAll(CustomerAsync("44"), CustomerAsync("45")) : Task.CompletedTask);
        Pass(seconds: 1);

        Assert.Equal(["connection", "connection"], [(await roster.AskAsync()).Refusal!, (await new RosterCopy(Site, Forum).AskAsync()).Refusal!]);
        Assert.Equal("NotConnected", await OutcomeAsync(max));

        var before = (await Get<ClientSetUp>().ConnectAsync("shop")).Value();
        Assert.Contains("it is an older copy", before.WhatConnectingMeans, StringComparison.Ordinal);
        Assert.Equal((true, Seconds), ((bool)(await other.RefreshAsync()).Answers[0]["whole"]!, (long)other.Void));
        Assert.Equal("none", await OutcomeAsync(max));
    }

    [Fact]
    public async Task A_cursor_that_is_made_up_another_clients_or_older_than_the_log_gets_the_whole_roster_and_disconnects_nothing()
    {
        await ProtectedAsync();
        var roster = await RosterAsync();
        var real = ((string)roster.Answers[0]["cursor"]!).Split('.');
        var ahead = new RosterCursor(Now.AddDays(1).ToUnixTimeMilliseconds(), 999, "", null, null);
        await CustomerAsync("43");
        await Site.ExecuteAsync("DELETE FROM AuditEvents WHERE Sequence < (SELECT max(Sequence) FROM AuditEvents)");

        foreach (var cursor in new[] { "nonsense", ahead.Write("forum", Get<KeyRing>()), $"{ahead.Write("shop", Get<KeyRing>()).Split('.')[0]}.{real[1]}", string.Join('.', real) })
        {
            var answer = Shop.Accept((await roster.AskAsync(new { cursor })).Body, "roster+jwt");
            Assert.Equal((true, 1), ((bool)answer["whole"]!, answer["accounts"]!.AsObject().Count));
        }
    }

    [Fact]
    public async Task Ending_everybodys_sign_ins_adds_no_entry_and_spares_a_client_that_was_never_connected()
    {
        var (max, roster) = (await CustomerAsync(), await RosterAsync());
        await Site.ExecuteAsync("UPDATE ClientRecords SET ConnectedAt = NULL WHERE ClientId = 'forum'");
        Pass(seconds: 1);

        await Get<Revocation>().RunAsync(AuditKind.SessionEnded);

        await Get<ClientSetUp>().ConnectAsync("forum").Succeeds();
        Assert.Equal((Seconds, 0, 0), ((long)(await roster.RefreshAsync()).Void, roster.Accounts.Count, (long)(await RosterAsync(Forum)).Void));
        Assert.Equal(Judgement.Passes, roster.Judge(max.Claims(new { auth_time = (long?)null })));
    }

    [Theory]
    [InlineData(300, 0)]
    [InlineData(301, 1)]
    [InlineData(null, 1)]
    public async Task A_hand_off_from_a_process_whose_copy_is_old_goes_on_and_is_named_to_the_admins_once_a_day(int? age, int mails)
    {
        var (max, (ada, _)) = (await CustomerAsync(), await AdminAsync());

        for (var round = 0; round < 2; round++)
        {
            Pass(minutes: 2);
            Assert.Equal("none", await OutcomeAsync(max, new { roster_at = Seconds - age }));
        }

        Assert.Equal(mails, (await Site.MailAsync(ada.Email, "The shop is not getting our updates")).Count);
    }

    private Task<RosterPage> PageAfterAsync(RosterCursor? cursor, int size) => Site.DbAsync(async db =>
        await RosterPages.AfterAsync(db, await db.ClientRecords.SingleAsync(r => r.ClientId == "shop"), cursor, (await db.AuditEvents.NewestAsync())!.Head, size));
}
