using System.Security.Claims;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Identity;
using Microsoft.Extensions.DependencyInjection;

namespace TwoFactorBlazor.AspNetCore.Users;

/// <summary>Reads users from ASP.NET Core Identity, whatever the app's user class is.</summary>
internal abstract class IdentityUsers
{
    /// <summary>Null unless the app has Identity, with one user class.</summary>
    public static IdentityUsers? In(IServiceCollection services)
    {
        var managers = services
            .Select(service => service.ServiceType)
            .Where(type => type.IsConstructedGenericType && type.GetGenericTypeDefinition() == typeof(UserManager<>))
            .Distinct()
            .ToList();
        return managers is [var only] ? (IdentityUsers?)Activator.CreateInstance(typeof(IdentityUsers<>).MakeGenericType(only.GenericTypeArguments)) : null;
    }

    public abstract Task<TwoFactorUser?> FindAsync(HttpContext http, ClaimsPrincipal principal);

    /// <summary>The principal that a sign-in of theirs would have.</summary>
    public abstract Task<ClaimsPrincipal?> PrincipalOfAsync(HttpContext http, string userId);

    public abstract bool CanList(HttpContext http);

    /// <param name="http">The server's request.</param>
    /// <param name="after">An id.</param>
    /// <param name="limit">The most users to return.</param>
    /// <param name="findUser">The app's own, which may add to what Identity knows.</param>
    public abstract Task<IEnumerable<TwoFactorUser>> ListAsync(
        HttpContext http, string? after, int limit, Func<HttpContext, ClaimsPrincipal, Task<TwoFactorUser?>>? findUser);
}

internal sealed class IdentityUsers<TUser> : IdentityUsers
    where TUser : class
{
    public override async Task<TwoFactorUser?> FindAsync(HttpContext http, ClaimsPrincipal principal) =>
        await ManagerOf(http).GetUserAsync(principal) is { } user ? await DescribeAsync(http, user, principal) : null;

    public override async Task<ClaimsPrincipal?> PrincipalOfAsync(HttpContext http, string userId) =>
        await ManagerOf(http).FindByIdAsync(userId) is { } user ? await PrincipalOfAsync(http, user) : null;

    public override bool CanList(HttpContext http) => ManagerOf(http).SupportsQueryableUsers && UserPages<TUser>.HaveAnId;

    public override async Task<IEnumerable<TwoFactorUser>> ListAsync(
        HttpContext http, string? after, int limit, Func<HttpContext, ClaimsPrincipal, Task<TwoFactorUser?>>? findUser)
    {
        var users = ManagerOf(http);
        List<TwoFactorUser> listed = [];

        // An empty page would end the listing, so go past one whose users the app all disowns.
        while (listed is [] && await UserPages<TUser>.ReadAsync(users.Users, after, limit) is [.., var last] page)
        {
            foreach (var user in page)
            {
                if (await DescribeForListAsync(http, user, findUser) is { } described)
                {
                    listed.Add(described);
                }
            }

            after = await users.GetUserIdAsync(last);
        }

        return listed;
    }

    private static UserManager<TUser> ManagerOf(HttpContext http) => http.RequestServices.GetRequiredService<UserManager<TUser>>();

    private static Task<ClaimsPrincipal> PrincipalOfAsync(HttpContext http, TUser user) =>
        http.RequestServices.GetRequiredService<IUserClaimsPrincipalFactory<TUser>>().CreateAsync(user);

    private static async Task<TwoFactorUser?> DescribeForListAsync(
        HttpContext http, TUser user, Func<HttpContext, ClaimsPrincipal, Task<TwoFactorUser?>>? findUser)
    {
        if (findUser is null)
        {
            return await DescribeAsync(http, user, ManagerOf(http).SupportsUserRole ? null : await PrincipalOfAsync(http, user));
        }

        var found = await findUser(http, await PrincipalOfAsync(http, user));
        if (found is not null && found.Id != await ManagerOf(http).GetUserIdAsync(user))
        {
            throw new InvalidOperationException("options.FindUser gives other ids than Identity's, so AddTwoFactorBlazor needs options.ListUsers.");
        }

        return found;
    }

    private static async Task<TwoFactorUser> DescribeAsync(HttpContext http, TUser user, ClaimsPrincipal? principal)
    {
        var users = ManagerOf(http);
        var hasConfirmedEmail = users.SupportsUserEmail && await users.IsEmailConfirmedAsync(user);
        var passwords = http.RequestServices.GetService<IUserStore<TUser>>() as IUserPasswordStore<TUser>;
        var claimedRoles = principal?.FindAll(users.Options.ClaimsIdentity.RoleClaimType).Select(claim => claim.Value).ToList() ?? [];
        var roles = users.SupportsUserRole ? await users.GetRolesAsync(user) : claimedRoles;
        return new TwoFactorUser(await users.GetUserIdAsync(user))
        {
            ConfirmedEmail = hasConfirmedEmail ? await users.GetEmailAsync(user) : null,
            Name = await users.GetUserNameAsync(user),

            // An app that has no roles at all must not take away those that were imported.
            GivenRoles = users.SupportsUserRole || roles.Count > 0 ? [.. roles] : null,
            PasswordVersion = passwords is null ? null : await passwords.GetPasswordHashAsync(user, http.RequestAborted) ?? "",
        };
    }
}
