using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Http;
using TwoFactorBlazor.AspNetCore.Holding;

namespace TwoFactorBlazor.AspNetCore.StepUp;

internal sealed record RecentFactor(TimeSpan Within) : IAuthorizationRequirement;

internal sealed class StepUpHandler(TimeProvider clock) : AuthorizationHandler<RecentFactor>
{
    protected override Task HandleRequirementAsync(AuthorizationHandlerContext context, RecentFactor requirement)
    {
        if (MarkIdentity.Of(context.User) is { } mark && clock.GetUtcNow() - mark.FactorGivenAt <= requirement.Within)
        {
            context.Succeed(requirement);
        }
        else if (context.Resource is HttpContext http)
        {
            TwoFactorRequest.Of(http).WantsStepUp = true;
        }

        return Task.CompletedTask;
    }
}
