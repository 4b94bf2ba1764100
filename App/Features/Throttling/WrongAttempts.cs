using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;
using TwoFactorBlazor.Infrastructure.Keys;

namespace TwoFactorBlazor.Features.Throttling;

/// <summary>The strikes that stand against an account, expired ones included.</summary>
internal static class WrongAttempts
{
    private static readonly string[] _passwordCounters = Array.ConvertAll(PasswordLimits.All, limit => limit.Counter);

    /// <summary>Also those at its address from before it had an account, which name no user.</summary>
    public static IQueryable<Strike> Passwords(AppDb db, User user, KeyRing keys)
    {
        var address = keys.Fingerprint(user.LoginName);
        var perAccount = PasswordLimits.PerAccount.Counter;
        return db.Strikes.Where(strike =>
            (strike.UserId == user.Id && _passwordCounters.Contains(strike.Counter))
            || (strike.Counter == perAccount && strike.Subject == address));
    }

    /// <summary>Authenticator codes and backup codes.</summary>
    public static IQueryable<Strike> Codes(AppDb db, User user) =>
        db.Strikes.Where(strike => strike.UserId == user.Id && !_passwordCounters.Contains(strike.Counter));
}
