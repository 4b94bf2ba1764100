namespace TwoFactorBlazor.Features.Rollout;

/// <summary>The next thing that a sign-in asks of its user, in the order in which they come. <see cref="Dues"/> decides.</summary>
internal enum Owed
{
    /// <summary>A second factor that today's rules accept.</summary>
    Factor,

    /// <summary>They must see that a reset of their account is open.</summary>
    AnswerToReset,

    Enrolment,

    /// <summary>They have no backup code left, or none came over with their imported factor. This and the next three can be declined.</summary>
    NewBackupCodes,

    /// <summary>They gave a backup code, so their phone or passkey may be lost.</summary>
    Replacement,

    CheckUp,

    /// <summary>They never said that they saved their backup codes.</summary>
    SavingBackupCodes,

    /// <summary>They are told of a deadline ahead, and may put that off for a day.</summary>
    Prompt,

    Nothing,
}
