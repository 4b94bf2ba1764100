using TwoFactorBlazor.Features.Administration.Reports;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;
using TwoFactorBlazor.Tests.Model;

namespace TwoFactorBlazor.Tests.Infrastructure.Data;

/// <summary>Writes about different things, on two PostgreSQL nodes, whichever database the other tests run on.</summary>
[Trait("Database", "Own")]
[Trait("Needs", "Tools")]
public sealed class SideBySideTests : SiteTest
{
    private const string OneClient = "198.51.100.7";

    private protected override (string, string?)[] Settings => [.. Site.WithApp, ("Database:Provider", "Postgres")];

    [Fact]
    public async Task A_write_about_one_account_holds_up_no_sign_in_to_another()
    {
        var (max, bea) = (await NewPersonAsync(), await NewPersonAsync("bea@example.com", withAuthenticator: true));

        await WhileWritingAsync(WriteScope.Accounts(max.Id), () => NewBrowser().SignInAsync(bea));

        Assert.Equal(["PasswordChecked", "SignedIn"], await AuditKindsAsync());
    }

    [Fact]
    public async Task Opening_the_sign_in_page_and_a_made_up_ticket_wait_for_nothing()
    {
        await WhileWritingAsync(WriteScope.Site, async () =>
        {
            await Site.CallAsync((SignInFlow flow) => flow.BeginPasskeyAloneAsync(NewBrowser())).Succeeds();
            await NewBrowser().TryRedeemAsync("made-up").IsRefused(Reason.SignInExpired);
        });
    }

    [Fact]
    public async Task The_second_node_is_another_process()
    {
        var processes = await Outcomes.RaceAsync(2, _ => Site.CallAsync((Counter counter) => counter.ProcessAsync()));

        Assert.Distinct(processes);
    }

    [Fact]
    public async Task A_stranger_s_requests_about_an_account_never_lock_it()
    {
        var max = await NewPersonAsync();

        await WhileWritingAsync(WriteScope.Accounts(max.Id), async () =>
        {
            await NewBrowser().GivePasswordAsync(max, "wrong").IsRefused(Reason.WrongEmailOrPassword);
            await AskForLinkAsync(max.Email).Succeeds();
            await SignUpAsync(max.Email).Succeeds();
        });
    }

    [Fact]
    public async Task A_stranger_who_is_over_a_limit_takes_no_lock_at_all()
    {
        var max = await NewPersonAsync();
        await Outcomes.RaceAsync(5, _ => NewBrowser().GivePasswordAsync(max, "wrong"));
        await Outcomes.RaceAsync(100, n => AskForLinkAsync($"{n}@example.com"));

        await WhileWritingAsync(WriteScope.Site, async () =>
        {
            await NewBrowser().GivePasswordAsync(max, "wrong").IsRefused(Reason.TooManyPasswords);
            await AskForLinkAsync(max.Email).IsRefused(Reason.BusyNetwork);
            await SignUpAsync("new@example.com").IsRefused(Reason.BusyNetwork);
        });
    }

    [Fact]
    public async Task Someone_who_asks_for_what_only_admins_get_is_refused_without_a_lock()
    {
        var (_, max) = await SignedInAsync();

        await WhileWritingAsync(WriteScope.Accounts(Guid.NewGuid()), () =>
            Site.CallAsync((Downloader downloader) => downloader.AskAsync(max)).IsRefused(Reason.NotAdmin));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task No_write_loses_another_s_change_to_its_account_whether_it_names_the_account_or_the_site(bool mixed)
    {
        var max = await NewPersonAsync();

        await Outcomes.RaceAsync(30, n =>
            Site.CallAsync((Counter counter) => counter.AddOneAsync(max.Id, mixed && n % 3 == 0)));

        Assert.Equal(30, Assert.Single(await Site.AllAsync<User>()).PasswordVersion);
    }

    [Fact]
    public async Task The_limit_of_a_client_address_holds_across_recipients_and_nodes()
    {
        var results = await Outcomes.RaceAsync(120, n => AskForLinkAsync($"{n}@example.com"));

        Assert.Equal(100, results.Count(result => result.Refusal is null));
    }

    [Fact]
    public async Task A_storm_meets_no_deadlock_and_leaves_the_chain_whole()
    {
        var (_, ada) = await AdminAsync();
        var storm = new Storm(Site, [await NewPersonAsync(), await NewPersonAsync("bea@example.com")]);

        await storm.BlowAsync(browsers: 8, movesEach: 40, ada);

        Assert.Null((await Get<AuditChain>().VerifyAsync(earlier: null)).Fault);
        Assert.InRange((await AuditKindsAsync()).Distinct().Count(), 10, int.MaxValue);
    }

    private Task<Result<string>> AskForLinkAsync(string email) =>
        Site.CallAsync((PasswordReset reset) => reset.RequestAsync(NewBrowser(OneClient), email));

    private Task<Result<SignUpRequest>> SignUpAsync(string email) =>
        Site.CallAsync((SignUp signUp) =>
            signUp.RequestAsync(NewBrowser(OneClient), "Eve", email, Person.OtherPassword));

    /// <summary>Runs <paramref name="meanwhile"/> on the second node. If that has to wait, it times out.</summary>
    private Task WhileWritingAsync(WriteScope scope, Func<Task> meanwhile) => Get<Database>().WriteAsync(scope, async db =>
    {
        await db.Database.ExecuteSqlRawAsync("SET LOCAL idle_in_transaction_session_timeout = 0");
        Outcomes.OnSecondNode.Value = true;
        await meanwhile();
    });

    internal sealed class Downloader(Exports exports)
    {
        public async Task<Result> AskAsync(Caller caller) => new((await exports.UsersAsync(caller)).Refusal);
    }

    internal sealed class Counter(Database database)
    {
        private readonly int _process = Environment.ProcessId;

        public Task<int> ProcessAsync() => Task.FromResult(_process);

        public Task<int> AddOneAsync(Guid userId, bool namesSite) => database.WriteAsync(
            namesSite ? WriteScope.Site : WriteScope.Accounts(userId),
            async db => (await db.PasswordLogins.SingleAsync()).Version++);
    }
}
