namespace TwoFactorBlazor.E2E.Adapters;

/// <summary>Identity's many ways to sign in are tried in the SDK's template, with a browser.</summary>
public sealed class AspNetRulesTests(Rig rig) : AdapterRules(rig)
{
    private protected override SampleShop NewShop() => new AspNetShop();
}

public sealed class ExpressRulesTests(Rig rig) : AdapterRules(rig)
{
    private protected override (Func<Shopper, Task>, bool)[] Ways =>
    [
        .. base.Ways,
        (async max => await max.FetchAsync(await MailedLinkAsync(max, "/link", "/link/")), false),
        (RememberAsync, false),
    ];

    private protected override SampleShop NewShop() => new ExpressShop();

    private static async Task RememberAsync(Shopper max)
    {
        await max.GivePasswordAsync(remember: "on");
        await max.ComeBackAsync(await max.OpenAsync("/"));
        max.Cookies.GetAllCookies().Single(cookie => cookie.Name == "connect.sid").Expired = true;
    }
}

public sealed class DjangoRulesTests(Rig rig) : AdapterRules(rig)
{
    // The first sign-in replaces the sample's costly hash.
    private const string CheapHashes = """
        from django.contrib.auth.hashers import PBKDF2PasswordHasher
        class Cheap(PBKDF2PasswordHasher): iterations = 1
        PASSWORD_HASHERS = ["settings.Cheap"]
        """;

    private protected override (Func<Shopper, Task>, bool)[] Ways =>
    [
        .. base.Ways,
        (max => max.GivePasswordAsync(postTo: "/admin/login/"), true),
        (ResetPasswordAsync, false),
    ];

    private protected override string[] PrivatePages => [.. base.PrivatePages, "/admin/", "/admin/auth/user/"];

    private protected override SampleShop NewShop() => new DjangoShop { MoreSettings = CheapHashes };

    private async Task ResetPasswordAsync(Shopper max)
    {
        var form = (await max.FetchAsync(await MailedLinkAsync(max, "/password_reset/", "/reset/"))).Location!;
        await max.SubmitAsync(form, ("new_password1", Steps.Password), ("new_password2", Steps.Password));
    }
}
