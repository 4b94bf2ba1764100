using TwoFactorBlazor.Features;
using TwoFactorBlazor.Infrastructure.Words;

namespace TwoFactorBlazor.Components.Common.Tabs;

/// <summary>Where a tab's ways lead. That differs between a visit and all else, and <see cref="ThisTab"/> chooses once.</summary>
internal interface ITabRoutes
{
    /// <summary>What the logo links to, if anything.</summary>
    string? Home { get; }

    /// <summary>The words for leaving a form for the security page.</summary>
    Phrase LeaveForm { get; }

    /// <summary>What to navigate to for a URL, which may be another site's.</summary>
    string UrlOf(string url);

    /// <summary>For a tab that has no live session.</summary>
    string WithoutSession(Caller caller, string thisPage);

    /// <summary>The page for a session that owes a factor. Null if any page asks for it in place.</summary>
    string? ToGiveFactor(string? thenTo);

    /// <summary>Whether a signed-in user has a use for this page.</summary>
    bool Offers(string path);

    /// <summary>Whether the page loads without the files that only signed-in pages need.</summary>
    bool IsLight(Caller caller, string path);
}
