using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Session;

namespace TwoFactorBlazor.AspNetCore.Holding;

/// <summary>Puts a <see cref="HoldingSession"/> around each <see cref="ISession"/>, wherever the app calls <c>UseSession</c>.</summary>
internal sealed class HoldingSessionStore(ISessionStore inner, IHttpContextAccessor requests, SessionOwners owners) : ISessionStore
{
    public ISession Create(string sessionKey, TimeSpan idleTimeout, TimeSpan ioTimeout, Func<bool> tryEstablishSession, bool isNewSessionKey)
    {
        var session = inner.Create(sessionKey, idleTimeout, ioTimeout, tryEstablishSession, isNewSessionKey);
        return requests.HttpContext is { } http ? new HoldingSession(session, http, owners) : session;
    }
}
