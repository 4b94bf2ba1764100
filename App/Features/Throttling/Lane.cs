namespace TwoFactorBlazor.Features.Throttling;

/// <summary>Who is asking for a hash. A flood of strangers fills only their own lane.</summary>
internal enum Lane
{
    Strangers,

    /// <summary>Signed-in users and familiar browsers.</summary>
    Known,

    /// <summary>Live feedback on a new password, which anyone can ask for and nobody depends on.</summary>
    Feedback,
}
