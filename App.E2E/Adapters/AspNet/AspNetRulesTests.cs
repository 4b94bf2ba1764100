namespace TwoFactorBlazor.E2E.Adapters.AspNet;

/// <summary>Identity's many ways to sign in are tried in the SDK's template, with a browser.</summary>
public sealed class AspNetRulesTests(Rig rig) : AdapterRules(rig)
{
    private protected override SampleShop NewShop() => new AspNetShop();
}
