namespace TwoFactorBlazor.E2E;

/// <summary>
/// Against a relay whose certificate comes from a company's own authority, which publishes no revocation list.
/// </summary>
public sealed class MailSecurityTests(Stage stage)
{
    [Theory]
    [InlineData("StartTls", "127.0.0.1", true, true)]
    [InlineData("Tls", "127.0.0.1", true, true)]
    [InlineData("StartTls", "127.0.0.1", false, false)]
    [InlineData("Tls", "127.0.0.2", true, false)]
    public async Task Mail_and_its_password_go_only_to_a_trusted_certificate_for_that_host(
        string security, string certified, bool trusted, bool delivered)
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Only on Linux can one process be given an authority to trust.");
        await using var server = new Server(stage);
        using var authority = Certificates.NewAuthority();
        using var certificate = Certificates.For(certified, authority);
        await using var relay = new Mailbox(certificate: certificate, tlsAtOnce: security == "Tls");
        var roots = Path.Combine(server.Folder, "roots.pem");
        await File.WriteAllTextAsync(
            roots,
            trusted ? authority.ExportCertificatePem() : "",
            TestContext.Current.CancellationToken);

        var (_, output) = await Tools.TryRunAsync("env",
        [
            $"SSL_CERT_FILE={roots}", "dotnet", stage.Program, "doctor", "--mail", "ops@example.com", $"--TwoFactor:DataDirectory={server.DataFolder}",
            "--TwoFactor:Smtp:Host=127.0.0.1", $"--TwoFactor:Smtp:Port={relay.Port}", $"--TwoFactor:Smtp:Security={security}", "--TwoFactor:Smtp:Username=app", "--TwoFactor:Smtp:Password=s3cret",
        ]);

        Assert.True((relay.Received.Count == 1, relay.SignedInAs is not null) == (delivered, delivered), output);
        Assert.True(delivered || output.Contains(trusted ? "another host" : "SSL_CERT_FILE", StringComparison.Ordinal), output);
    }
}
