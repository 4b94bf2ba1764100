using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Keys;

namespace TwoFactorBlazor.Features;

/// <summary>What a request's cookies and connection say. It proves nothing until a service has looked it up.</summary>
/// <param name="BrowserHash">The hash of the long-lived browser cookie.</param>
/// <param name="SessionHash">The hash of the session cookie, if there is one.</param>
internal sealed record Caller(string BrowserHash, string? SessionHash, string IpAddress, string Browser)
    : Origin(IpAddress, Browser)
{
    /// <summary>The tag of the language that the pages are in. Null if the browser asks for none that we have.</summary>
    public string? Language { get; init; }

    /// <summary>It was picked with the switch before sign-in, so the account does not know it yet.</summary>
    public bool HasJustChosenLanguage { get; init; }

    /// <summary>It was picked with the switch at some time, and is not just the browser's.</summary>
    public bool HasChosenLanguage { get; init; }

    /// <summary>The hashes of the cookies that bind visits to this browser.</summary>
    public IReadOnlyList<string> Bindings { get; init; } = [];

    /// <summary>Set if <see cref="SessionHash"/> stands for a visit, and not for the browser's own session.</summary>
    public VisitKey? Visit { get; init; }

    /// <summary>The same browser, within a visit if there is one. Without that visit's cookie it is nobody.</summary>
    public Caller In(VisitKey? visit)
    {
        if (visit is null)
        {
            return this;
        }

        var binding = Bindings.FirstOrDefault(hash => VisitKey.IdOf(hash) == visit.BindingId);
        return this with
        {
            Visit = visit,
            SessionHash = binding is null ? null : Tokens.Hash($"visit {visit} {binding}"),
            Language = HasChosenLanguage || visit.Language.Length == 0 ? Language : visit.Language,
        };
    }
}
