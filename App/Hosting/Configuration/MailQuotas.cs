namespace TwoFactorBlazor.Hosting.Configuration;

/// <summary>How much a mail provider takes in a day. Its host does not tell the plan, so the smallest counts.</summary>
internal static class MailQuotas
{
    private const int OfAnyOther = 10_000;

    private static readonly (int PerDay, string[] Domains)[] _ofSmallestPlan =
    [
        (5000, ["office365.com"]),
        (1000, ["mail.me.com"]),
        (500, ["gmail.com", "googlemail.com", "google.com", "yahoo.com"]),
        (300, ["outlook.com", "brevo.com"]),
        (200, ["amazonaws.com", "mailjet.com", "gmx.com", "gmx.net"]),
        (100, ["sendgrid.net", "mailgun.org", "resend.com", "zoho.com", "zoho.eu"]),
    ];

    /// <summary>Half, which leaves the rest for the mail that someone is waiting for.</summary>
    public static int BulkPerDayAt(string? host) => PerDayAt($".{host}".TrimEnd('.')) / 2;

    private static int PerDayAt(string host) => _ofSmallestPlan
        .Where(plan => plan.Domains.Any(domain => host.EndsWith($".{domain}", StringComparison.OrdinalIgnoreCase)))
        .Select(plan => plan.PerDay)
        .FirstOrDefault(OfAnyOther);
}
