using TwoFactorBlazor.Infrastructure.Audit;

namespace TwoFactorBlazor.Features;

/// <summary>What a request's cookies and connection say. It proves nothing until a service has looked it up.</summary>
/// <param name="BrowserHash">The hash of the long-lived browser cookie.</param>
/// <param name="SessionHash">The hash of the session cookie, if there is one.</param>
internal sealed record Caller(string BrowserHash, string? SessionHash, string Address, string Browser)
    : Origin(Address, Browser)
{
    /// <summary>The tag of the language that the pages are in. Null if the browser asks for none that we have.</summary>
    public string? Language { get; init; }

    /// <summary>It was picked with the switch before sign-in, so the account does not know it yet.</summary>
    public bool HasJustChosenLanguage { get; init; }
}
