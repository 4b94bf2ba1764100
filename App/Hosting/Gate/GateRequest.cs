using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Extensions.Primitives;
using TwoFactorBlazor.Infrastructure.Gate;

namespace TwoFactorBlazor.Hosting.Gate;

/// <summary>A request to an app, as another proxy reports it or as it came to ours.</summary>
/// <param name="Targets">Its path and query. There should be exactly one.</param>
internal sealed partial record GateRequest(HttpContext Http, GuardedApp App, StringValues Targets, string Method)
{
    public string Target { get; } = Targets is [{ } only] ? only : "/";

    public RequestPath Path { get; init; } =
        Targets is [{ } target] ? RequestPath.Read(target) : RequestPath.Odd("no path, or two");

    /// <summary>Some frameworks route by these headers. Load balancers that add one repeat the path in it.</summary>
    public bool NamesAnotherPath =>
        Headers["X-Original-URL"].Concat(Headers["X-Rewrite-URL"]).Any(named => named != Target);

    public Dictionary<string, StringValues> Query => QueryHelpers.ParseQuery(Target[Path.Exact.Length..]);

    /// <summary>A WebSocket over HTTP/2 is a CONNECT, and its messages are not meant here.</summary>
    public bool HasBody =>
        Http.Features.Get<IHttpRequestBodyDetectionFeature>()?.CanHaveBody == true && !HttpMethods.IsConnect(Http.Request.Method);

    /// <summary>
    /// A browser's question whether another site's script may call. That has no cookies and no body, and nothing that
    /// an app could take for another method.
    /// </summary>
    public bool IsPreflight => AsksLikeAPreflight && !ShowsABody && !OverridesMethod;

    /// <summary>
    /// Only a browser on its way to a page is redirected. Any other program would follow to the sign-in page,
    /// and take its 200 for success.
    /// </summary>
    public bool IsNavigation
    {
        get
        {
            if (Headers["Sec-Fetch-Mode"] == "navigate")
            {
                return true;
            }

            // Browsers leave that header out on plain HTTP, and a service worker changes it.
            var wantsPage = Headers.Accept.ToString().StartsWith("text/html", StringComparison.Ordinal);
            return wantsPage && OnlyReads;
        }
    }

    private IHeaderDictionary Headers => Http.Request.Headers;

    private bool AsksLikeAPreflight =>
        HttpMethods.IsOptions(Method) && Headers.Origin.Count > 0 && Headers.AccessControlRequestMethod.Count > 0;

    /// <summary>Another proxy leaves the body out of its question. The nginx example says what there was.</summary>
    private bool ShowsABody =>
        HasBody || Http.Request.ContentType is not null || Headers["X-Forwarded-Body"].Any(length => length is not ("" or "0"));

    private bool OverridesMethod => Headers.Keys.Concat(Query.Keys).Any(MethodOverride().IsMatch);

    private bool OnlyReads => HttpMethods.IsGet(Method) || HttpMethods.IsHead(Method);

    // X-HTTP-Method-Override, X-Method-Override, X-HTTP-Method, _method, $httpMethod, with any separators.
    [GeneratedRegex(@"\A([\W_]+method|[\W_]*(x[\W_]*)?(http[\W_]*method|(http[\W_]*)?method[\W_]*override))(\[.*)?\z", RegexOptions.IgnoreCase)]
    private static partial Regex MethodOverride();
}
