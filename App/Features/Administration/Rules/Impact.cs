using TwoFactorBlazor.Features.Rollout;

namespace TwoFactorBlazor.Features.Administration.Rules;

/// <summary>Of a role's active members, those whose next deadline a change would move.</summary>
/// <param name="AtOnce">Must then enrol before they can do anything else.</param>
/// <param name="Later">Get a deadline in the future.</param>
/// <param name="Released">No longer have a deadline.</param>
/// <param name="LoseApp">Have a passkey already, and an authenticator that would stop working.</param>
internal sealed record Impact(int Members, int AtOnce, int Later, int Released, int LoseApp = 0)
{
    public int Affected => AtOnce + Later + Released + LoseApp;

    /// <summary>Counts one member, by what is demanded of them before and after the change.</summary>
    public Impact With(Demand? before, Demand? after, DateTimeOffset now)
    {
        if (before?.Deadline == after?.Deadline)
        {
            return this;
        }

        if (after is null)
        {
            return this with { Released = Released + 1 };
        }

        if (!after.IsDue(now))
        {
            return this with { Later = Later + 1 };
        }

        var wasOverdue = before is not null && before.IsDue(now);
        return wasOverdue ? this : this with { AtOnce = AtOnce + 1 };
    }
}
