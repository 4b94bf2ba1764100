using TwoFactorBlazor.Features.Sessions;
using TwoFactorBlazor.Features.Throttling;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Features.Factors;

/// <summary>A right answer that is not spent yet.</summary>
internal abstract record FactorMatch(User User, SignInMethod Method);

/// <param name="Attempt">What it has cost of the guess budget.</param>
internal sealed record AuthenticatorMatch(User User, Guid AuthenticatorId, long Step, CountedAttempt Attempt)
    : FactorMatch(User, SignInMethod.Authenticator);

/// <param name="Attempt">What it has cost of the guess budget.</param>
internal sealed record BackupCodeMatch(User User, Guid CodeId, CountedAttempt Attempt)
    : FactorMatch(User, SignInMethod.BackupCode);

/// <param name="IsAlone">It stands for the password too.</param>
internal sealed record PasskeyMatch(User User, Guid PasskeyId, DeviceReport Device, bool IsAlone)
    : FactorMatch(User, IsAlone ? SignInMethod.PasskeyAlone : SignInMethod.Passkey);
