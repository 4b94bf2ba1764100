using System.Security.Cryptography;
using System.Text.RegularExpressions;
using TwoFactorBlazor.Hosting.Requests;
using Yarp.ReverseProxy.Forwarder;

namespace TwoFactorBlazor.Hosting.Gate.Proxy;

/// <summary>Makes the request that an app gets from our proxy: the visitor's, less all that only we may say.</summary>
internal sealed partial class AppRequestWriter(GateRequest request, GatePass pass) : HttpTransformer
{
    /// <summary>RFC 8586's header, by which a proxy knows a request that it has already forwarded.</summary>
    private const string LoopHeader = "CDN-Loop";

    private static readonly string _thisProcess = $"twofactor-{RandomNumberGenerator.GetHexString(8, lowercase: true)}";

    private static readonly UriCreationOptions _asSent = new() { DangerousDisablePathAndQueryCanonicalization = true };

    public static bool HasComeBack(HttpRequest request) =>
        request.Headers[LoopHeader].Any(hops => hops!.Contains(_thisProcess, StringComparison.Ordinal));

    public override async ValueTask TransformRequestAsync(
        HttpContext httpContext, HttpRequestMessage proxyRequest, string destinationPrefix, CancellationToken cancellationToken)
    {
        await base.TransformRequestAsync(httpContext, proxyRequest, destinationPrefix, cancellationToken);

        // The very path that the rules were held against.
        proxyRequest.RequestUri = new Uri(destinationPrefix.TrimEnd('/') + request.Target, _asSent);

        var headers = proxyRequest.Headers;
        foreach (var name in httpContext.Request.Headers.Keys.Where(name => OursToSay().IsMatch(name)))
        {
            headers.Remove(name);
        }

        headers.Host = request.App.Key;
        headers.TryAddWithoutValidation(LoopHeader, _thisProcess);
        headers.TryAddWithoutValidation("X-Forwarded-Host", request.App.Key);
        headers.TryAddWithoutValidation("X-Forwarded-Proto", request.App.Url.Scheme);
        headers.TryAddWithoutValidation("X-Forwarded-For", Callers.IpAddressOf(httpContext));
        foreach (var (name, value) in IdentityHeaders.Of(pass))
        {
            headers.TryAddWithoutValidation(name, value);
        }

        headers.Remove("Cookie");
        if (AppsOwnCookies(httpContext.Request) is { Length: > 0 } cookies)
        {
            headers.TryAddWithoutValidation("Cookie", cookies);
        }
    }

    public override async ValueTask<bool> TransformResponseAsync(
        HttpContext httpContext, HttpResponseMessage? proxyResponse, CancellationToken cancellationToken)
    {
        var hasBody = await base.TransformResponseAsync(httpContext, proxyResponse, cancellationToken);
        var headers = httpContext.Response.Headers;
        if (pass.IsOnlyForPreflight)
        {
            AppResponse.KeepOnlyCors(headers);
            return false;
        }

        AppResponse.KeepFromOthers(headers, pass);
        AppResponse.RedirectToPublicUrl(headers, request.App);

        // Otherwise its headers would wait for the first event, and the browser would not know that it is open.
        if (proxyResponse?.Content.Headers.ContentType?.MediaType == "text/event-stream")
        {
            await httpContext.Response.Body.FlushAsync(cancellationToken);
        }

        return hasBody;
    }

    private static string AppsOwnCookies(HttpRequest request)
    {
        var cookies = request.Headers.Cookie.SelectMany(line => line!.Split(';', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries));
        return string.Join("; ", cookies.Where(cookie => !Cookies.IsOurs(cookie)));
    }

    // With any separator, since many servers turn them all into underscores.
    [GeneratedRegex(
        @"\A(remote[\W_]*(user|email|name|groups|external|assertion)|forwarded\z|x[\W_](forwarded|real[\W_]ip|(original|rewrite)[\W_]url))",
        RegexOptions.IgnoreCase)]
    private static partial Regex OursToSay();
}
