namespace TwoFactorBlazor.Infrastructure;

internal sealed class SmtpSettings
{
    public required string Host { get; init; }
    public required int Port { get; init; }
    public required SmtpSecurity Security { get; init; }
    public required string? Username { get; init; }
    public required string? Password { get; init; }
    public required string? From { get; init; }

    public required string? HelloName { get; init; }

    public required SmtpOAuth? OAuth { get; init; }

    public required int BulkPerMinute { get; init; }
    public required int BulkPerDay { get; init; }
}

/// <summary>With no refresh token, the client's own credentials are used.</summary>
internal sealed record SmtpOAuth(Uri TokenUrl, string ClientId, string? ClientSecret, string? Scope, string? RefreshToken);

internal enum SmtpSecurity
{
    StartTls,
    Tls,
    None,
}
