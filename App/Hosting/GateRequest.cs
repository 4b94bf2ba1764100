using Microsoft.Extensions.Primitives;
using TwoFactorBlazor.Infrastructure;

namespace TwoFactorBlazor.Hosting;

/// <summary>A request to an app, as another proxy reports it or as it came to ours.</summary>
/// <param name="Targets">Its path and query. There should be exactly one.</param>
/// <param name="Method">Null where a client could have chosen what we are told.</param>
internal sealed record GateRequest(HttpContext Http, GuardedApp App, StringValues Targets, string? Method)
{
    public string Target { get; } = Targets is [{ } only] ? only : "/";

    public RequestPath Path { get; init; } =
        Targets is [{ } target] ? RequestPath.Read(target) : RequestPath.Odd("no path, or two");

    /// <summary>Some frameworks route by these headers. Load balancers that add one repeat the path in it.</summary>
    public bool NamesAnotherPath =>
        Headers["X-Original-URL"].Concat(Headers["X-Rewrite-URL"]).Any(named => named != Target);

    /// <summary>A browser's question whether another site's script may call, which never carries cookies.</summary>
    public bool IsPreflight => Method is not null && HttpMethods.IsOptions(Method)
        && Headers.Origin.Count > 0 && Headers.AccessControlRequestMethod.Count > 0;

    /// <summary>
    /// Only a browser on its way to a page is redirected. Any other client would follow to the sign-in page,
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

    /// <summary>An older nginx file sends no method, and then a content type gives a post away.</summary>
    private bool OnlyReads
    {
        get
        {
            var method = Method ?? Headers["X-Forwarded-Method"].ToString();
            return method.Length == 0 ? Http.Request.ContentType is null : HttpMethods.IsGet(method) || HttpMethods.IsHead(method);
        }
    }
}
