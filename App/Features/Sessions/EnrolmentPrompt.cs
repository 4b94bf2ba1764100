using TwoFactorBlazor.Features.Rollout;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Features.Sessions;

/// <summary>
/// The prompt that users see before their deadline. Putting it off hides it for a day; the deadline stays.
/// </summary>
internal sealed class EnrolmentPrompt(SessionGuard guard)
{
    public static bool IsDue(Actor actor) => !actor.MustEnrol && IsDue(actor.User, actor.Demand, actor.CheckedAt);

    public static bool IsDue(User user, Demand? demand, DateTimeOffset now)
    {
        var hasDeadlineAhead = demand is not null && !demand.IsDue(now);
        var isPutOff = user.PromptPutOffUntil is { } until && until > now;
        return hasDeadlineAhead && !isPutOff;
    }

    public Task<Result> PutOffAsync(Caller caller) => guard.WriteAsync(caller, Access.SignedIn, (_, actor) =>
    {
        actor.User.PromptPutOffUntil = actor.CheckedAt.AddDays(1);
        return Task.FromResult(Result.Done);
    });
}
