namespace TwoFactorBlazor.E2E.Adapters.Express;

public sealed class ExpressRulesTests(Rig rig) : AdapterRules(rig)
{
    private protected override (Func<Shopper, Task>, bool)[] Ways =>
    [
        .. base.Ways,
        (async max => await max.FetchAsync(await MailedLinkAsync(max, "/link", "/link/")), false),
        (RememberAsync, false),
    ];

    private protected override SampleShop NewShop() => new ExpressShop();

    private async Task RememberAsync(Shopper max)
    {
        await max.GivePasswordAsync(remember: "on");
        await max.PassAsync();
        max.Cookies.GetAllCookies().Single(cookie => cookie.Name == Shop.SessionCookie).Expired = true;
    }
}
