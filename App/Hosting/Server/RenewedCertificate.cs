using System.Net.Security;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace TwoFactorBlazor.Hosting.Server;

/// <summary>
/// Gives new connections the certificate that is in the files now. Kestrel itself reads the default certificate only
/// once for the addresses of <c>--urls</c>.
/// </summary>
internal sealed partial class RenewedCertificate(IConfiguration configuration, TimeProvider clock, ILogger<RenewedCertificate> log)
{
    public static readonly TimeSpan LookEvery = TimeSpan.FromSeconds(10);

    private readonly Lock _looking = new();
    private readonly IConfigurationSection _files = configuration.GetSection("Kestrel:Certificates:Default");

    // What Kestrel has read. An endpoint with a certificate of its own shows another, and is left alone.
    private string? _first;
    private SslStreamCertificateContext? _newest;
    private string? _lastFault;
    private long _lookedAt;

    /// <summary>Call it as Kestrel starts.</summary>
    public void Start()
    {
        if (_files["Path"] is not null)
        {
            Look();
            _first = _newest?.TargetCertificate.Thumbprint;
        }
    }

    public void Apply(SslServerAuthenticationOptions handshake)
    {
        var kestrels = handshake.ServerCertificateContext?.TargetCertificate ?? handshake.ServerCertificate;
        if (_first is null || kestrels?.GetCertHashString() != _first)
        {
            return;
        }

        lock (_looking)
        {
            if (clock.GetElapsedTime(_lookedAt) >= LookEvery)
            {
                Look();
            }

            handshake.ServerCertificateContext = _newest;
        }
    }

    /// <summary>A renewal that is half written, or wrong, leaves the last good one in place.</summary>
    private void Look()
    {
        _lookedAt = clock.GetTimestamp();
        try
        {
            _newest = ReadIfNew() ?? _newest;
            _lastFault = null;
        }
        catch (Exception error) when (error is CryptographicException or ArgumentException or IOException or UnauthorizedAccessException)
        {
            if (_newest is not null && _lastFault != error.Message)
            {
                LogUnusable(error.Message);
            }

            _lastFault = error.Message;
        }
    }

    private SslStreamCertificateContext? ReadIfNew()
    {
        var (certificate, chain) = _files["KeyPath"] is { } keyPath ? ReadPem(keyPath) : ReadPkcs12();
        if (certificate.Thumbprint == _newest?.TargetCertificate.Thumbprint)
        {
            certificate.Dispose();
            return null;
        }

        if (_newest is not null)
        {
            var end = certificate.NotAfter.ToUniversalTime();
            LogRenewed(end);
        }

        return SslStreamCertificateContext.Create(certificate, chain, offline: true);
    }

    private (X509Certificate2 Certificate, X509Certificate2Collection Chain) ReadPem(string keyPath)
    {
        X509Certificate2Collection chain = [];
        chain.ImportFromPemFile(_files["Path"]!);
        using var loose = _files["Password"] is { } password
            ? X509Certificate2.CreateFromEncryptedPemFile(_files["Path"]!, password, keyPath)
            : X509Certificate2.CreateFromPemFile(_files["Path"]!, keyPath);

        // Windows cannot serve with a key that has only been read from PEM.
        return (X509CertificateLoader.LoadPkcs12(loose.Export(X509ContentType.Pkcs12), password: null), chain);
    }

    private (X509Certificate2 Certificate, X509Certificate2Collection Chain) ReadPkcs12()
    {
        var chain = X509CertificateLoader.LoadPkcs12CollectionFromFile(_files["Path"]!, _files["Password"]);
        var certificate = chain.FirstOrDefault(candidate => candidate.HasPrivateKey);
        return (certificate ?? throw new CryptographicException("The file holds no private key."), chain);
    }

    [LoggerMessage(LogLevel.Information, "Took the renewed certificate, which is good until {End:u}.")]
    private partial void LogRenewed(DateTime end);

    [LoggerMessage(LogLevel.Warning, "The certificate's files cannot be used, so the one from before stays: {Cause}")]
    private partial void LogUnusable(string cause);
}
