using System.Text.RegularExpressions;
using TwoFactorBlazor.Features.Throttling;
using TwoFactorBlazor.Infrastructure;

namespace TwoFactorBlazor.Features.Accounts.Passwords;

internal enum PasswordStrength
{
    Good,
    Strong,
}

/// <summary>Judges a new password by length and guessability, never by composition.</summary>
internal sealed partial class NewPasswords(
    Settings settings,
    PasswordEstimator estimator,
    PasswordHasher hasher,
    HashQueue queue)
{
    public const int MaxLength = 256;

    // On zxcvbn's scale from 0 to 4.
    private const int GoodScore = 3;

    // A password that repeats itself must have this much that is no repeat, or the minimum length if that is less.
    private const int ShortestGroup = 12;

    public int MinLength => settings.MinPasswordLength;

    /// <param name="personal">The user's name and address, which a guesser knows.</param>
    public Task<Result<PasswordStrength>> RateAsync(string password, params string[] personal) =>
        queue.ComputeAsync(Lane.Feedback, () => Judge(password, personal));

    /// <summary>The hash to store, if the password is good enough.</summary>
    public Task<Result<string>> AcceptAsync(Lane lane, string password, params string[] personal) =>
        queue.ComputeAsync<string>(lane, () =>
        {
            if (Judge(password, personal).Refusal is { } refusal)
            {
                return refusal;
            }

            return hasher.Hash(password);
        });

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

        var known = WordsOf([.. personal, settings.Issuer]);
        var whole = Estimate(password, known);
        var once = Repeats.Without(password);
        if (whole.Refusal is not null || once == password)
        {
            return whole;
        }

        if (TypedText.CountCharacters(once) < Math.Min(MinLength, ShortestGroup))
        {
            return Reason.PasswordPattern;
        }

        return Estimate(once, known);
    }

    private Result<PasswordStrength> Estimate(string password, HashSet<string> known)
    {
        var estimate = estimator.Estimate(password, known);
        if (estimate.Score < GoodScore)
        {
            return WhyGuessable(password, known, estimate);
        }

        if (BreachedPasswords.Contains(password))
        {
            return Reason.PasswordBreached;
        }

        return estimate.Score == GoodScore ? PasswordStrength.Good : PasswordStrength.Strong;
    }

    private static Reason WhyGuessable(string password, HashSet<string> known, Zxcvbn.Result estimate)
    {
        if (known.Any(word => password.Contains(word, StringComparison.OrdinalIgnoreCase)))
        {
            return Reason.PasswordPersonal;
        }

        var longestMatch = estimate.MatchSequence.MaxBy(match => match.Token.Length);
        return longestMatch?.Pattern == "dictionary" ? Reason.PasswordCommon : Reason.PasswordPattern;
    }

    private static HashSet<string> WordsOf(string[] texts) =>
    [
        .. texts
            .Select(text => text[..Math.Min(text.Length, EmailAddress.MaxLength)].Trim().ToLowerInvariant())
            .SelectMany(text => Separators().Split(text).Append(text))
            .Where(word => word.Length > 2),
    ];

    [GeneratedRegex(@"\W+")]
    private static partial Regex Separators();
}
