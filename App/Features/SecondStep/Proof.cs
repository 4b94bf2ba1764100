using TwoFactorBlazor.Features.Rollout;
using TwoFactorBlazor.Features.Sessions;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Features.SecondStep;

/// <summary>What a verdict rests on.</summary>
/// <param name="Kind">The second factor that was given, or that earned the trust. <see cref="ProofKind.Password"/> for none.</param>
/// <param name="GivenAt">Null unless a factor was given.</param>
internal sealed record Proof(ProofKind Kind, DateTimeOffset? GivenAt)
{
    public static readonly Proof None = new(ProofKind.Password, GivenAt: null);

    public bool IsTrust => Kind != ProofKind.Password && GivenAt is null;

    /// <summary>Its word in a verdict.</summary>
    public string Name => Kind switch
    {
        ProofKind.Password => "none",
        _ when IsTrust => "trusted_browser",
        ProofKind.Authenticator => "authenticator",
        ProofKind.BackupCode => "backup_code",
        _ => "passkey",
    };

    public static Proof Of(Actor actor) => actor.HasSecondFactor ? new Proof(actor.RestsOn, actor.ProvedAt) : None;

    /// <summary>Whether today's rules let this user in on it.</summary>
    public bool Suffices(UserFactors factors, Policy policy, DateTimeOffset now)
    {
        var mustEnrol = policy.UnmetBy(factors, now)?.IsDue(now) == true;
        ProofKind? given = IsTrust ? null : Kind;
        return !mustEnrol && policy.Accepts(factors, given, trustEarnedWith: Kind, now);
    }
}
