using Microsoft.AspNetCore.Http;
using TwoFactorBlazor.AspNetCore.Holding;
using TwoFactorBlazor.AspNetCore.Protocol;

namespace TwoFactorBlazor.AspNetCore.Users;

/// <summary>What the app can ask about a user, with no request to the server.</summary>
internal sealed class UserStatuses(AppUsers users, RosterKeeper roster, ServerClock clock)
{
    public async Task<TwoFactorStatus> OfAsync(HttpContext http, string userId)
    {
        if (TwoFactorRequest.Find(http)?.SessionLetIn is { } session && session.Note.UserId == userId)
        {
            return TwoFactorStatus.Of(session.Facts, await roster.ReadAsync(), clock);
        }

        return await OfAsync(await users.FindByIdAsync(http, userId) ?? new TwoFactorUser(userId) { Roles = [] });
    }

    public async Task<TwoFactorStatus> OfAsync(TwoFactorUser user) => TwoFactorStatus.Of(users.FactsOf(user), await roster.ReadAsync(), clock);

    public TwoFactorProof? ProofOf(HttpContext http) => TwoFactorRequest.Find(http)?.SessionLetIn switch
    {
        null => null,
        { GoodMark: { } mark } => new TwoFactorProof(mark.Proof, mark.FactorGivenAt is { } givenAt ? clock.ToApps(givenAt) : null),
        _ => new TwoFactorProof(Mark.NoProof, FactorGivenAt: null),
    };
}
