using TwoFactorBlazor.Features;
using TwoFactorBlazor.Features.SecondStep;
using TwoFactorBlazor.Features.Sessions;
using TwoFactorBlazor.Infrastructure.Words;

namespace TwoFactorBlazor.Components.Common.Tabs;

/// <summary>For a tab whose URL names a visit. Links are kept in it by visit.js.</summary>
internal sealed class VisitRoutes(VisitKey visit) : ITabRoutes
{
    public string? Home => null;

    /// <summary>"Cancel" is the way back to the client.</summary>
    public Phrase LeaveForm => Phrase.Say("Back to security settings");

    /// <summary>A visit's home is the security page.</summary>
    public string UrlOf(string url)
    {
        if (!url.StartsWith('/'))
        {
            return url;
        }

        return visit.On(url.Split('?')[0] == Paths.Home ? Paths.Security + url[1..] : url);
    }

    public string WithoutSession(Caller caller, string thisPage) =>
        (thisPage.Split('?')[0] == Paths.Authenticator ? VisitStop.EndedAtEnrolment : VisitStop.Ended).PageFor(visit);

    public string? ToGiveFactor(string? thenTo) => ReturnUrl.Via(Paths.SignInCode, thenTo);

    /// <summary>The services refuse what the others would do, so this only keeps users from dead ends.</summary>
    public bool Offers(string path) => path is Paths.Security or Paths.Authenticator or Paths.Passkey
        or Paths.BackupCodes or Paths.CheckUp or Paths.LostFactor or Paths.TurnOff or Paths.VisitPrompt or Paths.VisitReset;

    /// <summary>The way from a light page to one of the others is a full load.</summary>
    public bool IsLight(Caller caller, string path) => !Offers(path);
}
