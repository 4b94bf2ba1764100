using TwoFactorBlazor.Components.Common.Words;
using TwoFactorBlazor.Features;
using TwoFactorBlazor.Features.Sessions;
using TwoFactorBlazor.Infrastructure.Words;

namespace TwoFactorBlazor.Components.Common.Tabs;

/// <summary>For a tab that goes by the session cookie.</summary>
internal sealed class SessionRoutes : ITabRoutes
{
    public string? Home => Paths.Home;

    public Phrase LeaveForm => Phrase.Say("Cancel");

    public string UrlOf(string url) => url;

    public string WithoutSession(Caller caller, string thisPage)
    {
        var signIn = ReturnUrl.Via(Paths.SignIn, thisPage);
        return caller.SessionHash is null ? signIn : Notice.SessionEnded.On(signIn);
    }

    public string? ToGiveFactor(string? thenTo) => null;

    public bool Offers(string path) => true;

    public bool IsLight(Caller caller, string path) => caller.SessionHash is null;
}
