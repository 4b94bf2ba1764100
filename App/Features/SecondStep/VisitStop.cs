namespace TwoFactorBlazor.Features.SecondStep;

/// <summary>Why a browser gets a page that explains, and no verdict.</summary>
internal enum VisitStop
{
    BadHandOff,
    Ended,
    Disabled,
    NotSignedInAgain,
    TooOften,
}

internal static class VisitStops
{
    public static string PageFor(this VisitStop stop, string? clientId, string? language = null) =>
        $"{Paths.VisitStopped}?why={stop}&{VisitKey.Parameter}={new VisitKey(Random: "", BindingId: "", clientId ?? "", language ?? "")}";
}
