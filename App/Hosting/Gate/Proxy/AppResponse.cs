using System.Text.RegularExpressions;
using Microsoft.Net.Http.Headers;
using TwoFactorBlazor.Infrastructure.Gate;

namespace TwoFactorBlazor.Hosting.Gate.Proxy;

/// <summary>What our proxy changes in an app's answer, since the app knows nothing of what stands before it.</summary>
internal static partial class AppResponse
{
    /// <summary>
    /// An answer for one user enters no shared cache, and if it does not say how long it is good for, the browser asks
    /// again. Back never asks, so such a page is not stored at all. On a public path the app may still say that it is
    /// for all.
    /// </summary>
    public static void KeepFromOthers(IHeaderDictionary headers, GatePass pass)
    {
        var directives = Directives().Matches(headers.CacheControl.ToString()).Select(found => found.Value.Trim()).ToList();
        var isForAll = pass.IsPublic && (pass.User is null || directives.Exists(directive => NameOf(directive) is "public" or "s-maxage"));
        if (isForAll)
        {
            return;
        }

        // The app's own private goes too, since one that names headers holds for those alone.
        directives.RemoveAll(directive => directive.Length == 0 || NameOf(directive) is "public" or "s-maxage" or "private");
        if (IsPage(headers) && !HasLifetime(directives))
        {
            directives.RemoveAll(directive => NameOf(directive) == "no-store");
            directives.Add("no-store");
        }

        var saysHowLong = headers.Expires.Count > 0 || directives.Exists(SaysHowLong);
        if (!saysHowLong)
        {
            directives.Add("no-cache");

            // Or the next user's browser would ask with the last one's date, and be told that nothing has changed.
            headers.Append(HeaderNames.Vary, HeaderNames.Cookie);
        }

        headers.CacheControl = string.Join(", ", directives.Prepend("private"));
        RemoveAll(headers, ForSharedCaches().IsMatch);
    }

    /// <summary>Many apps answer OPTIONS as they would GET.</summary>
    public static void KeepOnlyCors(IHeaderDictionary headers) => RemoveAll(headers, name => !OfPreflight().IsMatch(name));

    /// <summary>An app that builds a redirect from where it listens would send the browser past us, or nowhere.</summary>
    public static void RedirectToPublicUrl(IHeaderDictionary headers, GuardedApp app)
    {
        if (headers.Location is not [{ } location] || Origin().Match(location) is not { Success: true } origin)
        {
            return;
        }

        var withScheme = origin.Value.StartsWith('/') ? $"{app.Url.Scheme}:{origin.Value}" : origin.Value;
        if (Uri.TryCreate(withScheme, UriKind.Absolute, out var target) && IsUpstream(target, app))
        {
            headers.Location = app.To(location[origin.Length..]);
        }
    }

    private static bool IsUpstream(Uri target, GuardedApp app)
    {
        var upstream = app.Upstream!;
        var isSameMachine = upstream.IsLoopback && (target.IsLoopback || target.Host == "0.0.0.0");
        var isItsHost = target.IdnHost == upstream.IdnHost || target.IdnHost == app.Url.IdnHost || isSameMachine;
        return isItsHost && target.Port == upstream.Port;
    }

    private static string NameOf(string directive) => directive.Split('=')[0].TrimEnd().ToLowerInvariant();

    private static bool IsPage(IHeaderDictionary headers) => Html().IsMatch(headers.ContentType.ToString());

    private static bool HasLifetime(List<string> directives) =>
        directives.Exists(PositiveMaxAge().IsMatch) && !directives.Exists(directive => NameOf(directive) == "no-cache");

    private static bool SaysHowLong(string directive) =>
        NameOf(directive) is "max-age" or "no-store" || directive.Equals("no-cache", StringComparison.OrdinalIgnoreCase);

    private static void RemoveAll(IHeaderDictionary headers, Func<string, bool> goes) =>
        headers.Keys.Where(goes).ToList().ForEach(name => headers.Remove(name));

    // Between commas that are not in quotes.
    [GeneratedRegex("""(?:[^,"]|"[^"]*")+""")]
    private static partial Regex Directives();

    [GeneratedRegex(@"\A(text/html|application/xhtml)", RegexOptions.IgnoreCase)]
    private static partial Regex Html();

    [GeneratedRegex(@"\Amax-age=0*[1-9]", RegexOptions.IgnoreCase)]
    private static partial Regex PositiveMaxAge();

    // Each outranks Cache-Control in some cache: RFC 9213's and those named like it, Fastly's, Akamai's and nginx's.
    [GeneratedRegex(@"\A(.+-cache-control|surrogate-control|edge-control|x-accel-expires)\z", RegexOptions.IgnoreCase)]
    private static partial Regex ForSharedCaches();

    [GeneratedRegex(@"\A(access-control-.+|vary|allow|date)\z", RegexOptions.IgnoreCase)]
    private static partial Regex OfPreflight();

    [GeneratedRegex(@"\A(https?:)?//[^/?#]+", RegexOptions.IgnoreCase)]
    private static partial Regex Origin();
}
