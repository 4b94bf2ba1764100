namespace TwoFactorBlazor.Features.Sessions;

/// <summary>
/// The prompt that users see before their deadline. Putting it off hides it for a day; the deadline stays.
/// </summary>
internal sealed class EnrolmentPrompt(SessionGuard guard)
{
    public Task<Result> PutOffAsync(Caller caller) => guard.WriteAsync(caller, Access.SignedIn, (_, actor) =>
    {
        actor.User.PromptPutOffUntil = actor.CheckedAt.AddDays(1);
        return Task.FromResult(Result.Done);
    });
}
