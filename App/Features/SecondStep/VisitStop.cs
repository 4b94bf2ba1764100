namespace TwoFactorBlazor.Features.SecondStep;

/// <summary>Why a browser gets a page that explains, and no verdict.</summary>
internal enum VisitStop
{
    BadHandOff,
    Ended,

    /// <summary>The same on the QR page, where it could pass for success.</summary>
    EndedAtEnrolment,

    Disabled,
    NotSignedInAgain,
    TooOften,
    NotConnected,

    /// <summary>The account's sign-ins were ended, and this one does not say when it was.</summary>
    NeedsPassword,

    /// <summary>The same, for an account that can be mailed.</summary>
    NeedsPasswordOrLink,
}

internal static class VisitStops
{
    public static string PageFor(this VisitStop stop, VisitKey? visit)
    {
        var about = (visit ?? VisitKey.Of(client: null, language: null)) with { Random = "", BindingId = "" };
        return $"{Paths.VisitStopped}?why={stop}&{VisitKey.Parameter}={about}";
    }
}
