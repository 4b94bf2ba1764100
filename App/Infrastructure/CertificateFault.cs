using System.Net.Security;
using System.Security.Cryptography.X509Certificates;

namespace TwoFactorBlazor.Infrastructure;

internal static class CertificateFault
{
    /// <summary>What follows "The certificate …".</summary>
    public static string Describe(X509Chain? chain, SslPolicyErrors errors)
    {
        var faults = chain?.ChainStatus.Aggregate(X509ChainStatusFlags.NoError, (all, fault) => all | fault.Status) ?? default;
        if ((faults & (X509ChainStatusFlags.UntrustedRoot | X509ChainStatusFlags.PartialChain)) != 0)
        {
            return "is from an untrusted authority";
        }

        return errors.HasFlag(SslPolicyErrors.RemoteCertificateNameMismatch) ? "is for another host" : $"is not valid: {faults}";
    }
}
