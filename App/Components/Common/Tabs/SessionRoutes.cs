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
        if (caller.SessionHash is null)
        {
            return signIn;
        }

        // A new password replaces the cookie, and a browser that lost its circuit just then has only the old one.
        var notice = thisPage == Paths.ChangePassword ? Notice.SessionEndedAtNewPassword : Notice.SessionEnded;
        return notice.On(signIn);
    }

    public string? ToGiveFactor(string? thenTo) => null;

    public bool Offers(string path) => true;

    public bool IsLight(Caller caller, string path) => caller.SessionHash is null;
}
