using System.Text.Json.Nodes;
using OtpNet;
using TwoFactorBlazor.Features.Administration.CommandLine;
using TwoFactorBlazor.Features.Administration.Rules;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data.Tables;
using TwoFactorBlazor.Tests.Features.Operations;
using TwoFactorBlazor.Tests.Support.Clients;

namespace TwoFactorBlazor.Tests.Model;

/// <summary>
/// A user who has a factor, or must have one, is never taken for one who needs none. This runs seeded, random sequences of what
/// operators do to a client's whole stock of accounts, and after each step lets every user sign in with the password alone:
/// at an adapter that follows the roster, and with a hand-off.
/// </summary>
public sealed class ThirdPromiseTests : RestoreTest
{
    private const int Steps = 80;
    private const string Role = "Billing";

    private readonly List<(string Name, List<Shopper> Shoppers, bool HadRule)> _backups = [];
    private Random _random = null!;
    private RosterCopy _roster = null!;
    private List<Shopper> _shoppers = [];
    private bool _roleHasRule;

    [Theory]
    [MemberData(nameof(ModelTests.Seeds), MemberType = typeof(ModelTests))]
    public async Task It_holds_across_imports_updates_restores_deletions_and_role_changes(int seed)
    {
        (_random, _roster) = (new Random(seed), new RosterCopy(Site, Shop));
        _shoppers = [.. Enumerable.Range(1, 6).Select(number => new Shopper(new Guid(number, 0xabc, 0xdef, new byte[8])))];
        Func<Shopper, Task>[] moves =
        [
            EnrolAsync, EnrolAsync, ResetAsync, ResetAsync, ImportAsync, ImportAsync, UpdateAsync, UpdateAsync, DeleteAsync, BanOrLiftAsync,
            ChangeRolesAsync, ChangeRolesAsync, ChangeRuleAsync, BackUpAsync, RestoreAsync,
        ];

        List<string> outcomes = [];
        for (var step = 1; step <= Steps; step++)
        {
            var (move, shopper) = (Pick(moves), Pick(_shoppers));
            TestContext.Current.TestOutputHelper?.WriteLine($"{step}. {move.Method.Name} {shopper}");
            Pass(minutes: 1);
            await move(shopper);
            Pass(minutes: 1);
            outcomes.AddRange(await SignEverybodyInAsync());
        }

        Assert.Superset(new HashSet<string> { "none", CodePage }, outcomes.ToHashSet());
    }

    private T Pick<T>(IReadOnlyList<T> choices) => choices[_random.Next(choices.Count)];

    private bool Toss() => _random.Next(2) == 0;

    private string SpellingOf(Shopper shopper) => Pick([$"{shopper.Id}", $"{shopper.Id:N}", $"{shopper.Id}".ToUpperInvariant()]);

    /// <summary>Their app says nothing of roles, but in <see cref="ChangeRolesAsync"/>.</summary>
    private Task<Trip> SignInAsync(Shopper shopper, object? claims = null) =>
        Shop.SendAsync(NewBrowser(), SessionOf(shopper, claims));

    private bool NeedsMore(Shopper shopper) => shopper.HasFactor || shopper.IsBanned || (shopper.IsInRole && _roleHasRule);

    private JsonObject SessionOf(Shopper shopper, object? claims = null) => Shop.Claims(new { sub = SpellingOf(shopper), auth_time = Seconds }, claims);

    private async Task<List<string>> SignEverybodyInAsync()
    {
        List<string> outcomes = [];
        await _roster.RefreshAndCompareAsync([.. _shoppers.Select(SpellingOf)]);
        Assert.All(_shoppers.Where(NeedsMore), shopper => Assert.NotEqual(Judgement.Passes, _roster.Judge(SessionOf(shopper))));
        foreach (var shopper in _shoppers.Where(shopper => shopper.HasCome || Toss()))
        {
            var trip = await SignInAsync(shopper);
            Assert.False(NeedsMore(shopper) && trip.Verdict is not null, $"The password alone let in {shopper}.");
            await _roster.RefreshAsync();
            if (trip.Verdict is { } yes)
            {
                Assert.Equal(Judgement.Passes, _roster.Judge(SessionOf(shopper, yes.Session), yes));
            }

            if (shopper.EndedMark is { } ended)
            {
                Assert.Equal(Judgement.SignedOut, _roster.Judge(SessionOf(shopper, ended.Session), ended));
                Assert.Null((await SignInAsync(shopper, ended.Session)).Verdict);
            }

            shopper.HasCome = true;
            shopper.Mark = trip.Verdict ?? shopper.Mark;
            outcomes.Add(trip.Outcome);
        }

        return outcomes;
    }

    private async Task EnrolAsync(Shopper shopper)
    {
        var trip = await SignInAsync(shopper, new { purpose = "security" });
        if (trip.Outcome == Paths.Security)
        {
            await trip.Tab.EnrolAsync(new Person(Site, Guid.Empty, ""));
            shopper.Mark = await trip.FinishAsync();
            shopper.HasFactor = true;
        }
    }

    private async Task ResetAsync(Shopper shopper)
    {
        var reset = await Get<ServerConsole>().ResetAsync($"shop:{SpellingOf(shopper)}");
        if (reset.Refusal is null)
        {
            (shopper.HasFactor, shopper.HasBeenReset, shopper.EndedMark) = (false, true, shopper.Mark);
        }
    }

    /// <summary>With a factor that comes over, one that cannot, or a damaged one.</summary>
    private async Task ImportAsync(Shopper shopper)
    {
        await RunImportAsync($"{SpellingOf(shopper)},{Pick([$"{NewSecret()},no", ",sms", "damaged!,no"])}", isUpdate: false);

        // An old file must not bring back a factor that has been reset since.
        shopper.HasFactor |= !shopper.HasBeenReset;
    }

    private Task UpdateAsync(Shopper shopper) => RunImportAsync($"{SpellingOf(shopper)},{Pick([",no", $"{NewSecret()},no", ",sms"])}", isUpdate: true);

    private async Task DeleteAsync(Shopper shopper)
    {
        await Get<ScriptedChanges>().DeleteAsync($"shop:{SpellingOf(shopper)}").Succeeds();
        (shopper.IsBanned, shopper.IsInRole, shopper.HasCome, shopper.EndedMark) = (false, false, false, shopper.Mark);
    }

    private async Task BanOrLiftAsync(Shopper shopper)
    {
        var (changes, name) = (Get<ScriptedChanges>(), $"shop:{SpellingOf(shopper)}");
        var changed = await (shopper.IsBanned ? changes.EnableAsync(name) : changes.DisableAsync(name));
        shopper.IsBanned ^= changed.Refusal is null;
    }

    private async Task ChangeRolesAsync(Shopper shopper)
    {
        shopper.IsInRole = !shopper.IsInRole || Toss();
        await SignInAsync(shopper, new { roles = shopper.IsInRole ? new[] { Role } : [] });
    }

    private async Task ChangeRuleAsync(Shopper shopper)
    {
        var (_, admin) = await AdminAsync($"{Guid.NewGuid()}@example.com");
        await Get<RolePolicies>().AddAsync(admin, Role, Shop.Id);
        var role = (await Site.AllAsync<Role>()).Single(role => role.ClientId == Shop.Id);
        _roleHasRule = !_roleHasRule || Toss();
        var rule = new RuleDraft(_roleHasRule ? Requirement.Now : Requirement.Optional, null, GraceDays: 0);
        await Get<RolePolicies>().SaveAsync(admin, role.Id, rule).Succeeds();
    }

    private async Task BackUpAsync(Shopper shopper) =>
        _backups.Add((await BackUpAsync(), _shoppers.ConvertAll(each => each with { }), _roleHasRule));

    /// <summary>Where the replaced database is lost, the promise is to hold everybody until somebody has read what else is.</summary>
    private async Task RestoreAsync(Shopper shopper)
    {
        if (_backups.Count == 0)
        {
            await BackUpAsync(shopper);
            return;
        }

        // A restore refuses to replace a database in which nothing has happened.
        await Get<PasswordReset>().RequestAsync(NewBrowser(), "nobody@example.com");
        var (backup, isLost) = (Pick(_backups), Pick([false, false, true]));
        await RestoreAsync(backup.Name, isLost);
        Assert.Equal("NotConnected", (await SignInAsync(shopper)).Outcome);
        await ConnectAsync();
        if (isLost)
        {
            (_shoppers, _roleHasRule) = (backup.Shoppers.ConvertAll(each => each with { }), backup.HadRule);
            _backups.RemoveAll(other => other != backup);
        }
    }

    private string NewSecret() => Base32Encoding.ToString([.. Enumerable.Range(0, 20).Select(_ => (byte)_random.Next(256))]);

    private Task RunImportAsync(string row, bool isUpdate) => Site.ImportForShopAsync(["id,totp_secret,other_factor", row], isUpdate);

    /// <summary>What is true of one of the client's users, whatever our database says.</summary>
    private sealed record Shopper(Guid Id)
    {
        public bool HasCome { get; set; }

        public bool HasFactor { get; set; }

        public bool HasBeenReset { get; set; }

        public bool IsBanned { get; set; }

        public bool IsInRole { get; set; }

        public Verdict? Mark { get; set; }

        public Verdict? EndedMark { get; set; }
    }
}
