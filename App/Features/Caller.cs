using TwoFactorBlazor.Infrastructure.Audit;

namespace TwoFactorBlazor.Features;

/// <summary>What a request's cookies and connection say. It proves nothing until a service has looked it up.</summary>
/// <param name="BrowserHash">The hash of the long-lived browser cookie.</param>
/// <param name="SessionHash">The hash of the session cookie, if there is one.</param>
internal sealed record Caller(string BrowserHash, string? SessionHash, string Address, string Browser)
    : Origin(Address, Browser);
