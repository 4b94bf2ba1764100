using TwoFactorBlazor.Infrastructure;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Tests.Model;

namespace TwoFactorBlazor.Tests.Infrastructure;

/// <summary>Writes about different things, on two PostgreSQL nodes, whichever database the other tests run on.</summary>
[Trait("Database", "Own")]
[Trait("Needs", "Tools")]
public sealed class SideBySideTests : SiteTest
{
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
            await Get<SignInFlow>().BeginPasskeyAloneAsync(NewBrowser()).Succeeds();
            await NewBrowser().TryRedeemAsync("made-up").IsRefused(Reason.SignInExpired);
        });
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task No_write_loses_another_s_change_to_its_account_whether_it_names_the_account_or_the_site(bool mixed)
    {
        var max = await NewPersonAsync();

        await Outcomes.RaceAsync(30, n => Get<Database>().WriteAsync(
            mixed && n % 3 == 0 ? WriteScope.Site : WriteScope.Accounts(max.Id),
            async db => (await db.Users.SingleAsync()).PasswordVersion++));

        Assert.Equal(30, Assert.Single(await Site.AllAsync<User>()).PasswordVersion);
    }

    [Fact]
    public async Task The_limit_of_a_client_address_holds_across_recipients_and_nodes()
    {
        var results = await Outcomes.RaceAsync(120, n =>
            Get<PasswordReset>().RequestAsync(NewBrowser("198.51.100.7"), $"{n}@example.com"));

        Assert.Equal(100, results.Count(result => result.Refusal is null));
    }

    [Fact]
    public async Task A_storm_meets_no_deadlock_and_leaves_the_chain_whole()
    {
        await Site.StartWithCheapHashesAsync();
        var (_, ada) = await AdminAsync();
        var storm = new Storm(Site, [await NewPersonAsync(), await NewPersonAsync("bea@example.com")]);

        await storm.BlowAsync(browsers: 8, movesEach: 40, ada);

        Assert.Null((await Get<AuditChain>().VerifyAsync(earlier: null)).Fault);
        Assert.InRange((await AuditKindsAsync()).Distinct().Count(), 10, int.MaxValue);
    }

    /// <summary>Runs <paramref name="meanwhile"/> on the second node. If that has to wait, it never ends.</summary>
    private Task WhileWritingAsync(WriteScope scope, Func<Task> meanwhile) => Get<Database>().WriteAsync(scope, _ =>
    {
        Outcomes.OnSecondNode.Value = true;
        return meanwhile();
    });
}
