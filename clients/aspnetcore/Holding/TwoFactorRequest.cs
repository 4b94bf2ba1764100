using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Http;
using TwoFactorBlazor.AspNetCore.Protocol;

namespace TwoFactorBlazor.AspNetCore.Holding;

/// <summary>What the adapter has learnt during one request. It lives in <c>Items</c>, which a hub's connection keeps.</summary>
internal sealed class TwoFactorRequest
{
    private static readonly object _key = new();

    /// <summary>Those that came with the request, one for each scheme at most.</summary>
    public List<Session> Sessions { get; } = new(capacity: 1);

    public Session? SessionLetIn => Sessions.Find(session => session.IsLetIn);

    /// <summary>The cookies are being read, or have been.</summary>
    public bool HasBegunJudging { get; set; }

    public bool HasJudged { get; set; }

    /// <summary>The sign-in that this request has made.</summary>
    public Session? SignIn { get; set; }

    /// <summary>That sign-in's cookie, as it was written.</summary>
    public AuthenticationTicket? SignInsTicket { get; set; }

    public bool HasFirstFactor { get; set; }

    /// <summary>The adapter itself is reading or writing the cookie, so no event is for the app.</summary>
    public bool IsRewriting { get; set; }

    /// <summary>What the sign-in that follows is to note, for an impersonation.</summary>
    public SessionNote? NoteToKeep { get; set; }

    /// <summary>That of a second step that the app has finished, for the token that it issues next.</summary>
    public SessionNote? FinishedNote { get; set; }

    /// <summary>The one that this request has read.</summary>
    public AuthenticationTicket? RefreshToken { get; set; }

    /// <summary>The request is being refused for want of a recent factor.</summary>
    public bool WantsStepUp { get; set; }

    public static TwoFactorRequest? Find(HttpContext? http) => http?.Items.TryGetValue(_key, out var found) == true ? (TwoFactorRequest?)found : null;

    public static TwoFactorRequest Of(HttpContext http)
    {
        if (Find(http) is { } known)
        {
            return known;
        }

        var request = new TwoFactorRequest();
        http.Items[_key] = request;
        return request;
    }

    public Session? SessionOf(string scheme)
    {
        foreach (var session in Sessions)
        {
            if (session.Scheme == scheme)
            {
                return session;
            }
        }

        return null;
    }

    public void Keep(Session session)
    {
        if (SessionOf(session.Scheme) is { } earlier)
        {
            Sessions.Remove(earlier);
        }

        Sessions.Add(session);
    }
}
