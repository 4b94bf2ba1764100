namespace TwoFactorBlazor.Features.Sessions;

/// <summary>How fresh a session's proof must be for a sensitive change.</summary>
/// <param name="WithoutFirstFactor">The refusal that leads its user to give that again.</param>
/// <param name="StartsChangeWithin">Of the second factor.</param>
/// <param name="FinishesChangeWithin">Of its start, however old the proof is by then.</param>
internal sealed record ProofTerms(Reason WithoutFirstFactor, TimeSpan StartsChangeWithin, TimeSpan? FinishesChangeWithin)
{
    public static ProofTerms OfSession { get; } = new(Reason.ProofTooOld, SessionGuard.ProofLifetime, FinishesChangeWithin: null);

    /// <summary>
    /// Nothing tells us when its user signs out at the client, and the next person finds our pages in the history. But its
    /// proof costs a new sign-in there, so it gets longer to finish.
    /// </summary>
    public static ProofTerms OfVisit { get; } = new(Reason.SignInAgain, TimeSpan.FromMinutes(2), TimeSpan.FromMinutes(10))
    {
        TurnsOffAfterNewSignIn = true,
    };

    /// <summary>Turning two-factor sign-in off takes the first factor each time, and the form cannot ask for it.</summary>
    public bool TurnsOffAfterNewSignIn { get; private init; }
}
