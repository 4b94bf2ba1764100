using TwoFactorBlazor.Features.Accounts;
using TwoFactorBlazor.Features.Factors;
using TwoFactorBlazor.Features.Sessions;

namespace TwoFactorBlazor.Features.SignIn;

/// <param name="Match">Null for a user who has no second factor.</param>
internal sealed record UnspentProof(GivenFirstFactor First, FactorMatch? Match)
{
    /// <summary>
    /// False if the first factor changed, or two-factor sign-in was turned on or off, while it was being checked.
    /// </summary>
    public bool StillFits(Actor actor) =>
        First.StillHolds(actor.User) && actor.HasSecondFactor == (Match is not null);
}
