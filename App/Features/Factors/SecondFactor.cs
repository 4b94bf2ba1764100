using TwoFactorBlazor.Features.Sessions;
using TwoFactorBlazor.Features.Throttling;
using TwoFactorBlazor.Infrastructure.Data;

namespace TwoFactorBlazor.Features.Factors;

/// <summary>What a user gives as their second factor: what they typed, or else what their passkey signed.</summary>
public sealed record Answer(string Code, string? Passkey = null)
{
    /// <summary>Says early, and at no cost, that this cannot be right.</summary>
    internal Refusal? Flaw => Passkey is null ? TypedCode.Parse(Code).Refusal : null;

    public static implicit operator Answer(string code) => new(code);
}

/// <summary>A right answer that is not spent yet.</summary>
/// <param name="Id">The authenticator, backup code or passkey.</param>
/// <param name="Step">The authenticator's time step, or the passkey's counter.</param>
/// <param name="Attempt">What it has cost of the guess budget.</param>
internal sealed record FactorMatch(User User, SignInMethod Method, Guid Id, long Step = 0, Attempt? Attempt = null);

/// <summary>
/// The one way to check a second factor of any kind. Matching and spending are apart: a backup code is hashed
/// outside any transaction, and spent in the one whose change it pays for.
/// </summary>
internal sealed class SecondFactor(CodeCheck codes, PasskeyCheck passkeys)
{
    public async Task<Result<FactorMatch>> MatchAsync(Caller caller, User user, Answer answer) =>
        answer.Passkey is not null ? await passkeys.MatchAsync(caller, user.Id, answer.Passkey)
        : TypedCode.Parse(answer.Code).IsRefused(out var refusal, out var code) ? refusal
        : await codes.MatchAsync(caller, user, code);

    /// <summary>Uses the answer up. Call it after the transaction's other checks and before its change.</summary>
    public async Task<Result> SpendAsync(AppDb db, Caller caller, FactorMatch match)
    {
        var spent = match.Attempt is null ? await passkeys.SpendAsync(db, caller, match) : await codes.SpendAsync(db, caller, match, match.Attempt);
        if (spent.Refusal is null)
        {
            await GuessBudget.ForgiveAsync(db, match.User.Id, caller);
        }

        return spent;
    }
}
