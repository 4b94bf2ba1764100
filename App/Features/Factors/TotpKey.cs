using OtpNet;

namespace TwoFactorBlazor.Features.Factors;

/// <summary>
/// An authenticator's secret with its parameters (RFC 6238). The defaults are those of a new enrolment.
/// </summary>
internal sealed record TotpKey(
    byte[] Secret,
    OtpHashMode Algorithm = OtpHashMode.Sha1,
    int Digits = 6,
    int PeriodSeconds = 30)
{
    public const int SecretSize = 20;

    private const int DriftSeconds = 10 * 60;

    public string Base32 => Base32Encoding.ToString(Secret).TrimEnd('=');

    /// <summary>The time step whose code this is, looking one step either way, or null.</summary>
    public long? MatchStep(string code, DateTimeOffset now) => FindStep(code, now, stepsEitherWay: 1);

    /// <summary>How far ahead the clock is that shows this code, looking ten minutes either way, or null.</summary>
    public int? MinutesOff(string code, DateTimeOffset now)
    {
        if (FindStep(code, now, DriftSeconds / PeriodSeconds) is not { } step)
        {
            return null;
        }

        var stepsAhead = step - (now.ToUnixTimeSeconds() / PeriodSeconds);
        var minutes = Math.Round(Math.Abs(stepsAhead) * PeriodSeconds / 60.0);
        return Math.Sign(stepsAhead) * (int)Math.Max(1, minutes);
    }

    /// <summary>
    /// The link behind the QR code. Apps split the label at its first colon, so neither half may hold one.
    /// </summary>
    public string ToUri(string issuer, string account) =>
        new OtpUri(
            OtpType.Totp,
            Base32,
            WithoutColons(account),
            WithoutColons(issuer),
            Algorithm,
            Digits,
            PeriodSeconds).ToString();

    private long? FindStep(string code, DateTimeOffset now, int stepsEitherWay)
    {
        var totp = new Totp(Secret, PeriodSeconds, Algorithm, Digits);
        var window = new VerificationWindow(stepsEitherWay, stepsEitherWay);
        return totp.VerifyTotp(now.UtcDateTime, code, out var step, window) ? step : null;
    }

    private static string WithoutColons(string text) =>
        string.Join(' ', text.Split([':', ' '], StringSplitOptions.RemoveEmptyEntries));
}
