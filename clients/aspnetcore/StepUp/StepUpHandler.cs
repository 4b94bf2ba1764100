using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Http;
using TwoFactorBlazor.AspNetCore.Holding;

namespace TwoFactorBlazor.AspNetCore.StepUp;

internal sealed record RecentFactor(TimeSpan Within) : IAuthorizationRequirement;

internal sealed class StepUpHandler(TimeProvider clock) : AuthorizationHandler<RecentFactor>
{
    /// <summary>Whether this request is being refused for want of a recent factor.</summary>
    public static bool TakeWish(HttpContext http) => http.Items.Remove(typeof(RecentFactor));

    protected override Task HandleRequirementAsync(AuthorizationHandlerContext context, RecentFactor requirement)
    {
        if (MarkIdentity.Of(context.User)?.FactorGivenAt is { } givenAt && clock.GetUtcNow() - givenAt <= requirement.Within)
        {
            context.Succeed(requirement);
        }
        else if (context.Resource is HttpContext http)
        {
            http.Items[typeof(RecentFactor)] = requirement;
        }

        return Task.CompletedTask;
    }
}
