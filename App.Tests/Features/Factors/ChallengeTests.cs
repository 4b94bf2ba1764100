using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Tests.Features.Factors;

public sealed class ChallengeTests : SiteTest
{
    [Fact]
    public async Task A_challenge_serves_only_its_own_purpose_and_account()
    {
        var max = await NewPersonAsync();
        var eve = await NewPersonAsync("eve@example.com");
        var browser = NewBrowser();
        var challenge = await Site.DbAsync(db =>
            Get<Challenges>().IssueAsync(db, browser, ChallengePurpose.SecondFactor, max.Id));

        Assert.False(await SpendAsync(ChallengePurpose.Register, max));
        Assert.False(await SpendAsync(ChallengePurpose.SecondFactor, eve));
        Assert.True(await SpendAsync(ChallengePurpose.SecondFactor, max));

        Task<bool> SpendAsync(ChallengePurpose purpose, Person person) =>
            Site.DbAsync(db => Get<Challenges>().TrySpendAsync(db, browser, purpose, person.Id, challenge));
    }

    [Fact]
    public async Task A_browser_has_at_most_ten_stored()
    {
        var browser = NewBrowser();

        await Outcomes.RaceAsync(12, _ => Site.CallAsync((SignInFlow flow) => flow.BeginPasskeyAloneAsync(browser)));

        Assert.Equal(10, (await Site.AllAsync<Challenge>()).Count);
    }
}
