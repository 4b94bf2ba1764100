namespace TwoFactorBlazor.Infrastructure;

internal sealed class SmtpSettings
{
    public required string Host { get; init; }
    public required int Port { get; init; }
    public required SmtpSecurity Security { get; init; }
    public required string? Username { get; init; }
    public required string? Password { get; init; }
    public required string? From { get; init; }
}

internal enum SmtpSecurity
{
    StartTls,
    Tls,
    None,
}
