namespace TwoFactorBlazor.Features.Accounts.Passwords;

/// <summary>The estimator's word lists, loaded once for the process when they are first needed.</summary>
internal sealed class PasswordEstimator
{
    // Its time grows steeply with length, and a password need not be guessable only after this many.
    private const int JudgedLength = 64;

    private readonly Lazy<Zxcvbn.Zxcvbn> _estimator = new(() => new Zxcvbn.Zxcvbn());

    /// <param name="known">Words that a guesser would try first.</param>
    public Zxcvbn.Result Estimate(string password, IEnumerable<string> known)
    {
        var judged = password[..Math.Min(password.Length, JudgedLength)];
        return _estimator.Value.EvaluatePassword(judged, known);
    }
}
