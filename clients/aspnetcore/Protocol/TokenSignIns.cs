using Microsoft.AspNetCore.Http;
using TwoFactorBlazor.AspNetCore.Http;

namespace TwoFactorBlazor.AspNetCore.Protocol;

/// <summary>The second step of an app that has no session to hold. Before and after the trip, a cookie stands in for one.</summary>
internal sealed class TokenSignIns(SealedCookies cookies, HandOffSender handOffs, TimeProvider clock)
{
    private const string Begun = ".twofactor.begun";
    private const string Passed = ".twofactor.passed";

    private static readonly TimeSpan _lifetime = TimeSpan.FromMinutes(2);

    public string Begin(HttpContext http, TwoFactorUser user, string returnUrl, TwoFactorPurpose purpose)
    {
        // A yes that nobody fetched must not answer for the next person.
        cookies.Take<TwoFactorVerdict>(http, Passed);

        var signedInAt = purpose == TwoFactorPurpose.SignIn ? clock.GetUtcNow() : (DateTimeOffset?)null;
        cookies.Write(http, Begun, new Beginning(new HandOff(user, purpose, signedInAt), returnUrl), _lifetime);
        return Responses.PointScriptTo(http, AdapterRoutes.Begin);
    }

    public Task LeaveAsync(HttpContext http)
    {
        var begun = cookies.Take<Beginning>(http, Begun);
        return begun is null ? Responses.FailedVerdictAsync(http) : handOffs.SendAsync(http, begun.HandOff, sessionId: null, begun.ReturnUrl);
    }

    public void KeepVerdict(HttpContext http, TwoFactorVerdict verdict) => cookies.Write(http, Passed, verdict, _lifetime);

    public TwoFactorVerdict? Finish(HttpContext http) => cookies.Take<TwoFactorVerdict>(http, Passed);

    private sealed record Beginning(HandOff HandOff, string ReturnUrl);
}
