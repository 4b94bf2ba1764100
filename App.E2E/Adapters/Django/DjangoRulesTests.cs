namespace TwoFactorBlazor.E2E.Adapters.Django;

public sealed class DjangoRulesTests(Rig rig) : AdapterRules(rig)
{
    private protected override (Func<Shopper, Task>, bool)[] Ways =>
    [
        .. base.Ways,
        (max => max.GivePasswordAsync(postTo: "/admin/login/"), true),
        (ResetPasswordAsync, false),
    ];

    private protected override string[] PrivatePages => [.. base.PrivatePages, "/admin/", "/admin/auth/user/"];

    private protected override SampleShop NewShop() => new DjangoShop();

    private async Task ResetPasswordAsync(Shopper max)
    {
        var form = (await max.FetchAsync(await MailedLinkAsync(max, "/password_reset/", "/reset/"))).Location!;
        await max.SubmitAsync(form, ("new_password1", Steps.Password), ("new_password2", Steps.Password));
    }
}
