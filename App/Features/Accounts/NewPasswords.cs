using System.Text.RegularExpressions;
using TwoFactorBlazor.Features.Throttling;
using TwoFactorBlazor.Infrastructure;

namespace TwoFactorBlazor.Features.Accounts;

internal enum PasswordStrength
{
    Good,
    Strong,
}

/// <summary>Judges a new password by length and guessability, never by composition.</summary>
internal sealed partial class NewPasswords(Settings settings, PasswordHasher hasher, HashQueue queue)
{
    public const int MaxLength = 256;

    // The estimator's time grows steeply with length, and a password need not be guessable only after this many.
    private const int JudgedLength = 64;

    private readonly Lazy<Zxcvbn.Zxcvbn> _estimator = new(() => new Zxcvbn.Zxcvbn());

    public int MinLength => settings.MinPasswordLength;

    /// <param name="personal">The user's name and address, which a guesser knows.</param>
    public Task<Result<PasswordStrength>> RateAsync(string password, params string[] personal) =>
        queue.ComputeAsync(Lane.Feedback, () => Judge(password, personal));

    /// <summary>The hash to store, if the password is good enough.</summary>
    public Task<Result<string>> AcceptAsync(Lane lane, string password, params string[] personal) =>
        queue.ComputeAsync<string>(lane, () => Judge(password, personal).Refusal is { } refusal ? refusal : hasher.Hash(password));

    private Result<PasswordStrength> Judge(string typed, string[] personal)
    {
        var password = PasswordHasher.Normalise(typed);
        var length = TypedText.CountCharacters(password);
        if (length < MinLength)
        {
            return new Refusal(Reason.PasswordTooShort, Limit: MinLength);
        }

        if (length > MaxLength)
        {
            return new Refusal(Reason.PasswordTooLong, Limit: MaxLength);
        }

        var known = personal.Append(settings.Issuer)
            .Select(text => text[..Math.Min(text.Length, EmailAddress.MaxLength)].Trim().ToLowerInvariant())
            .SelectMany(text => Separators().Split(text).Append(text))
            .Where(word => word.Length > 2)
            .ToHashSet();
        var estimate = _estimator.Value.EvaluatePassword(password[..Math.Min(password.Length, JudgedLength)], known);
        return estimate.Score switch
        {
            >= 3 when BreachedPasswords.Contains(password) => Reason.PasswordBreached,
            >= 4 => PasswordStrength.Strong,
            3 => PasswordStrength.Good,
            _ when known.Any(word => password.Contains(word, StringComparison.OrdinalIgnoreCase)) => Reason.PasswordPersonal,
            _ when estimate.MatchSequence.MaxBy(match => match.Token.Length)?.Pattern == "dictionary" => Reason.PasswordCommon,
            _ => Reason.PasswordPattern,
        };
    }

    [GeneratedRegex(@"\W+")]
    private static partial Regex Separators();
}
