using System.Net;
using System.Net.Security;
using System.Security.Authentication;
using System.Security.Cryptography.X509Certificates;
using System.Text;

namespace TwoFactorBlazor.Infrastructure.Gate;

/// <summary>The connections to one app, for our proxy and for the doctor.</summary>
internal sealed class UpstreamHandler : HttpMessageHandler
{
    private readonly GuardedApp _app;
    private readonly HttpMessageInvoker _kept;
    private readonly HttpMessageInvoker _fresh;
    private volatile bool _speaksHttp2;

    public UpstreamHandler(GuardedApp app)
    {
        _app = app;
        _kept = new HttpMessageInvoker(NewHandler());

        var fresh = NewHandler();
        fresh.PooledConnectionLifetime = TimeSpan.Zero;
        fresh.PlaintextStreamFilter = (context, _) => ValueTask.FromResult(
            context.NegotiatedHttpVersion.Major == 1 ? new EarlyResponseStream(context.PlaintextStream) : context.PlaintextStream);
        _fresh = new HttpMessageInvoker(fresh);
    }

    /// <summary>
    /// An app may close an idle connection just as we use it. A request without a body is then sent again by itself.
    /// One with a body cannot be, so it gets a new connection, unless HTTP/2 lets the app announce that it is closing.
    /// </summary>
    protected override async Task<HttpResponseMessage> SendAsync(HttpRequestMessage request, CancellationToken cancellationToken)
    {
        var mayShare = request.Content is null || _speaksHttp2;
        var offersHttp2 = request.Version >= HttpVersion.Version20;
        if (!mayShare)
        {
            // Whoever closes first keeps the port in use for a minute, and we have only so many.
            request.Headers.ConnectionClose = true;
        }

        var response = await (mayShare ? _kept : _fresh).SendAsync(request, cancellationToken);
        if (offersHttp2 && request.Method != HttpMethod.Connect)
        {
            _speaksHttp2 = response.Version >= HttpVersion.Version20;
        }

        return response;
    }

    protected override void Dispose(bool disposing)
    {
        _kept.Dispose();
        _fresh.Dispose();
        base.Dispose(disposing);
    }

    private SocketsHttpHandler NewHandler() => new()
    {
        UseProxy = false,
        UseCookies = false,
        AllowAutoRedirect = false,
        AutomaticDecompression = DecompressionMethods.None,
        ActivityHeadersPropagator = null,
        EnableMultipleHttp2Connections = true,
        ConnectTimeout = TimeSpan.FromSeconds(15),
        RequestHeaderEncodingSelector = (_, _) => Encoding.Latin1,
        ResponseHeaderEncodingSelector = (_, _) => Encoding.Latin1,
        SslOptions = { CertificateChainPolicy = PrivateAuthority(), RemoteCertificateValidationCallback = Verify },
    };

    private X509ChainPolicy? PrivateAuthority()
    {
        if (_app.UpstreamAuthority is not { } authority)
        {
            return null;
        }

        var policy = new X509ChainPolicy { TrustMode = X509ChainTrustMode.CustomRootTrust, RevocationMode = X509RevocationMode.NoCheck };
        policy.CustomTrustStore.AddRange(authority);
        return policy;
    }

    /// <summary>The errors are for the public name, which is in the Host header. The upstream's own name is as good.</summary>
    private bool Verify(object sender, X509Certificate? certificate, X509Chain? chain, SslPolicyErrors errors)
    {
        var isForOwnName = certificate is X509Certificate2 shown && shown.MatchesHostname(_app.Upstream!.IdnHost);
        var left = isForOwnName ? errors & ~SslPolicyErrors.RemoteCertificateNameMismatch : errors;
        return left == SslPolicyErrors.None || Refuse(CertificateFault.Describe(chain, left));

        // Thrown, because a plain no would leave the log and the doctor without the cause.
        static bool Refuse(string fault) => throw new AuthenticationException($"Its certificate {fault}.");
    }
}
