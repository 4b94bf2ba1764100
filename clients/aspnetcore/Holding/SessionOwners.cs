using Microsoft.AspNetCore.Http;
using TwoFactorBlazor.AspNetCore.Protocol;
using TwoFactorBlazor.AspNetCore.Users;

namespace TwoFactorBlazor.AspNetCore.Holding;

/// <summary>Who may see an <see cref="ISession"/>. It has a cookie of its own, so leaving out the sign-in's must not uncover it.</summary>
internal sealed class SessionOwners(SessionCookies cookies, AppUsers users, RosterKeeper roster)
{
    public ValueTask<TwoFactorRequest> JudgeAsync(HttpContext http) =>
        TwoFactorRequest.Find(http) is { HasBegunJudging: true } request ? new(request) : cookies.JudgeAllAsync(http);

    /// <param name="owner">The note of the sign-in that last wrote to it, if any did.</param>
    /// <param name="request">The request that asks.</param>
    public bool IsHidden(SessionNote? owner, TwoFactorRequest request)
    {
        if (request.Sessions.Exists(session => !session.IsLetIn))
        {
            return true;
        }

        var isOwnersOwn = owner is null || request.Sessions.Exists(session => session.Note.UserId == owner.UserId);
        return !isOwnersOwn && NeedsSecondStep(owner!);
    }

    /// <summary>What a user with no factor leaves behind stays in view, as it would without the adapter.</summary>
    private bool NeedsSecondStep(SessionNote owner) =>
        owner.WasHeldAtSignIn
        || owner.UserId is ""
        || !Judge.Session(owner, users.FactsOf(new TwoFactorUser(owner.UserId) { Roles = [] }), roster.View).IsLetIn();
}
