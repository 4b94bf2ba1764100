using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Tests.Features.Recovery;

public abstract class ResetTest : SiteTest
{
    private protected const string LinkMail = "Reset your two-factor";

    private protected Task<Result> StartAsync(Browser admin, Person user, bool passwordLostToo = false) =>
        Site.CallAsync((ResetDesk desk) =>
            desk.StartAsync(admin, user.Id, "Lost phone; called them back", passwordLostToo));

    private protected async Task<Result<HelpOutcome>> AskAsync(Person user, string message = "") =>
        await Get<OwnReset>().AskAsync(await NewBrowser().AtCodeStepAsync(user), message);

    private protected async Task<Result<FinishedSignIn>> ConfirmAsync(
        Person user, string? password = null, Browser? browser = null)
    {
        var token = await Site.TokenAsync(user.Email, LinkMail);
        return await Site.CallAsync((ResetConfirmation reset) =>
            reset.ConfirmAsync(browser ?? NewBrowser(), token, password ?? user.Password));
    }

    private protected async Task<Reset> LatestAsync() => (await Site.AllAsync<Reset>())[^1];

    private protected async Task<ResetState> StateAfterAsync(double hours)
    {
        Pass(minutes: 60 * hours);
        await Get<ResetTimer>().RunOnceAsync();
        return (await LatestAsync()).State;
    }
}
