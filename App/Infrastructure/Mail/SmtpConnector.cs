using System.Net.Security;
using System.Security.Cryptography.X509Certificates;
using MailKit.Net.Smtp;
using MailKit.Security;

namespace TwoFactorBlazor.Infrastructure.Mail;

/// <summary>Connects to the SMTP server, greets it and signs in.</summary>
internal sealed class SmtpConnector(PublicUrl publicUrl, SmtpTokens tokens)
{
    /// <summary>Strict relays take only a full name or an address, and a machine's own name is seldom full.</summary>
    public string HelloName(SmtpSettings smtp)
    {
        var host = publicUrl.RootIfKnown?.IdnHost ?? "";
        return smtp.HelloName ?? (host.Contains('.') || host.Contains(':') ? host : "127.0.0.1");
    }

    /// <summary>The client has no time-out of its own, so <paramref name="ct"/> must have one.</summary>
    public async Task OpenAsync(SmtpClient client, SmtpSettings smtp, CancellationToken ct)
    {
        client.Timeout = Timeout.Infinite;
        client.LocalDomain = HelloName(smtp);
        await ConnectAsync(client, smtp, ct);

        if (smtp is { Username: { } mailbox, OAuth: { } oauth })
        {
            await SignInWithTokenAsync(client, mailbox, oauth, ct);
        }
        else if (smtp.Username is not null)
        {
            await client.AuthenticateAsync(smtp.Username, smtp.Password ?? "", ct);
        }
    }

    private static async Task ConnectAsync(SmtpClient client, SmtpSettings smtp, CancellationToken ct)
    {
        string? fault = null;
        client.ServerCertificateValidationCallback = (_, _, chain, errors) =>
        {
            fault = IsAcceptable(chain, errors) ? null : CertificateFault.Describe(chain, errors);
            return fault is null;
        };
        var security = smtp.Security switch
        {
            SmtpSecurity.Tls => SecureSocketOptions.SslOnConnect,
            SmtpSecurity.None => SecureSocketOptions.None,
            _ => SecureSocketOptions.StartTls,
        };
        try
        {
            await client.ConnectAsync(smtp.Host, smtp.Port, security, ct);
        }
        catch (SslHandshakeException error) when (fault is not null)
        {
            throw new SslHandshakeException($"The server's certificate {fault}.", error);
        }
    }

    /// <summary>
    /// Only a revocation list that cannot be had is forgiven: a company's own authority often has none, and a firewall
    /// may hide a public one.
    /// </summary>
    private static bool IsAcceptable(X509Chain? chain, SslPolicyErrors errors) =>
        errors == SslPolicyErrors.None
        || (errors == SslPolicyErrors.RemoteCertificateChainErrors
            && chain is { ChainStatus: [_, ..] faults }
            && faults.All(fault =>
                fault.Status is X509ChainStatusFlags.RevocationStatusUnknown or X509ChainStatusFlags.OfflineRevocation));

    private async Task SignInWithTokenAsync(SmtpClient client, string mailbox, SmtpOAuth oauth, CancellationToken ct)
    {
        var token = await tokens.GetAsync(oauth, ct);
        try
        {
            await client.AuthenticateAsync(new SaslMechanismOAuth2(mailbox, token), ct);
        }
        catch (AuthenticationException)
        {
            tokens.Forget();
            throw;
        }
    }
}
