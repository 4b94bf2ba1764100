using OtpNet;

namespace TwoFactorBlazor.Features.Factors;

/// <summary>
/// An authenticator's secret with its parameters (RFC 6238). The defaults are those of a new enrolment.
/// </summary>
internal sealed record TotpKey(byte[] Secret, OtpHashMode Algorithm = OtpHashMode.Sha1, int Digits = 6, int PeriodSeconds = 30)
{
    public const int SecretSize = 20;

    public string Base32 => Base32Encoding.ToString(Secret).TrimEnd('=');

    /// <summary>The time step whose code this is, looking one step either way, or null.</summary>
    public long? MatchStep(string code, DateTimeOffset now) =>
        new Totp(Secret, PeriodSeconds, Algorithm, Digits).VerifyTotp(now.UtcDateTime, code, out var step, new VerificationWindow(1, 1))
            ? step
            : null;

    /// <summary>How far ahead the clock is that shows this code, looking ten minutes either way, or null.</summary>
    public int? MinutesOff(string code, DateTimeOffset now) =>
        new Totp(Secret, PeriodSeconds, Algorithm, Digits).VerifyTotp(now.UtcDateTime, code, out var step, new VerificationWindow(600 / PeriodSeconds, 600 / PeriodSeconds))
        && (step - (now.ToUnixTimeSeconds() / PeriodSeconds)) * PeriodSeconds is var seconds
            ? Math.Sign(seconds) * (int)Math.Max(1, Math.Round(Math.Abs(seconds) / 60.0))
            : null;

    /// <summary>
    /// The link behind the QR code. Apps split the label at its first colon, so neither half may hold one.
    /// </summary>
    public string ToUri(string issuer, string account) =>
        new OtpUri(OtpType.Totp, Base32, WithoutColons(account), WithoutColons(issuer), Algorithm, Digits, PeriodSeconds).ToString();

    private static string WithoutColons(string text) =>
        string.Join(' ', text.Split([':', ' '], StringSplitOptions.RemoveEmptyEntries));
}
