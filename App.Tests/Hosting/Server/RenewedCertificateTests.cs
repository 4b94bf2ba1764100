using System.Net.Security;
using System.Security.Cryptography.X509Certificates;
using TwoFactorBlazor.Hosting.Server;
using TwoFactorBlazor.Tests.Hosting.Gate.Proxy;

namespace TwoFactorBlazor.Tests.Hosting.Server;

public sealed class RenewedCertificateTests : ProxyTest
{
    [Fact]
    public async Task A_renewed_certificate_is_taken_once_both_of_its_files_are_there()
    {
        using X509Certificate2 first = Certificates.For(Shop), second = Certificates.For(Shop);
        await StartProxyAsync("https", WriteCertificate(first));
        await AssertShowsAsync(first);

        WriteCertificate(second, withKey: false);
        await AssertShowsAsync(first);

        WriteCertificate(second);
        await AssertShowsAsync(second);
    }

    [Fact]
    public async Task So_is_one_in_a_pfx_file()
    {
        using X509Certificate2 first = Certificates.For(Shop), second = Certificates.For(Shop);
        var file = Path.Combine(Site.Folder, "site.pfx");
        await File.WriteAllBytesAsync(file, first.Export(X509ContentType.Pkcs12, "s3cret"), Cancel);
        await StartProxyAsync("https", $"--Kestrel:Certificates:Default:Path={file}", "--Kestrel:Certificates:Default:Password=s3cret");

        await File.WriteAllBytesAsync(file, second.Export(X509ContentType.Pkcs12, "s3cret"), Cancel);

        await AssertShowsAsync(second);
    }

    private async Task AssertShowsAsync(X509Certificate2 certificate)
    {
        Site.Clock.Advance(RenewedCertificate.LookEvery);
        string? shown = null;
        await using var tls = new SslStream(await Host.ConnectAsync(), leaveInnerStreamOpen: false, (_, theirs, _, _) =>
        {
            shown = theirs?.GetCertHashString();
            return shown is not null;
        });

        await tls.AuthenticateAsClientAsync(Shop);

        Assert.Equal(certificate.Thumbprint, shown);
    }
}
