using System.Security.Claims;
using Microsoft.AspNetCore.Http;
using TwoFactorBlazor.AspNetCore.Protocol;

namespace TwoFactorBlazor.AspNetCore.Users;

/// <summary>Asks the app about its users: through its own functions, or else through Identity.</summary>
internal sealed class AppUsers(TwoFactorOptions options, IdentityUsers? identity)
{
    public bool CanFind => options.FindUser is not null || identity is not null;

    public IdentityUsers Identity => identity ?? throw new InvalidOperationException("This app has no ASP.NET Core Identity, or more than one.");

    public UserFacts FactsOf(TwoFactorUser user)
    {
        if (user.Id is not { Length: > 0 and <= Message.LongestText })
        {
            throw new InvalidOperationException($"A TwoFactorUser's Id must have from 1 to {Message.LongestText} characters.");
        }

        return UserFacts.Of(options.ClientId, user);
    }

    public Task<TwoFactorUser?> FindAsync(HttpContext http, ClaimsPrincipal principal) => (options.FindUser ?? Identity.FindAsync)(http, principal);

    /// <summary>For a user who need not be signed in. Without Identity, the app is shown a principal that has only the id.</summary>
    public async Task<TwoFactorUser?> FindByIdAsync(HttpContext http, string userId)
    {
        var principal = identity is null
            ? new ClaimsPrincipal(new ClaimsIdentity([new(ClaimTypes.NameIdentifier, userId), new("sub", userId)], "TwoFactorBlazor"))
            : await identity.PrincipalOfAsync(http, userId);
        var user = CanFind && principal is not null ? await FindAsync(http, principal) : null;
        return user is not null && AccountKey.IsSameUser(user.Id, userId) ? user : null;
    }

    /// <summary>Null if the app has no directory.</summary>
    public Func<string?, int, Task<IEnumerable<TwoFactorUser>>>? DirectoryFor(HttpContext http)
    {
        if (options.ListUsers is { } list)
        {
            return (after, limit) => list(http, after, limit);
        }

        return identity?.CanList(http) == true ? (after, limit) => identity.ListAsync(http, after, limit, options.FindUser) : null;
    }
}
