using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace TwoFactorBlazor.Tests.Support;

/// <summary>Throwaway certificates, each with its private key.</summary>
internal static class Certificates
{
    public static X509Certificate2 NewAuthority() =>
        New("Test authority", X509BasicConstraintsExtension.CreateForCertificateAuthority(), authority: null);

    /// <summary>For a name or an IP address. Without an authority it is self-signed.</summary>
    public static X509Certificate2 For(string host, X509Certificate2? authority = null)
    {
        var names = new SubjectAlternativeNameBuilder();
        if (IPAddress.TryParse(host, out var address))
        {
            names.AddIpAddress(address);
        }
        else
        {
            names.AddDnsName(host);
        }

        return New(host, names.Build(), authority);
    }

    private static X509Certificate2 New(string name, X509Extension extension, X509Certificate2? authority)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest($"CN={name}", key, HashAlgorithmName.SHA256)
        {
            CertificateExtensions = { extension },
        };
        if (authority is null)
        {
            return request.CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1));
        }

        using var issued = request.Create(authority, authority.NotBefore, authority.NotAfter, [1]);
        return issued.CopyWithPrivateKey(key);
    }
}
