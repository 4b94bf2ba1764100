using System.Security.Claims;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Identity;
using Microsoft.Extensions.DependencyInjection;

namespace TwoFactorBlazor.AspNetCore.Holding;

/// <summary>Reads a user from ASP.NET Core Identity, whatever the app's user class is.</summary>
internal sealed class IdentityUsers(IServiceCollection services)
{
    private readonly IReader? _reader = services
        .Select(service => service.ServiceType)
        .Where(type => type.IsConstructedGenericType && type.GetGenericTypeDefinition() == typeof(UserManager<>))
        .Distinct()
        .ToList() is [var manager]
            ? (IReader?)Activator.CreateInstance(typeof(Reader<>).MakeGenericType(manager.GenericTypeArguments))
            : null;

    private interface IReader
    {
        Task<TwoFactorUser?> FindAsync(HttpContext http, ClaimsPrincipal principal);
    }

    public bool IsPresent => _reader is not null;

    public Task<TwoFactorUser?> FindAsync(HttpContext http, ClaimsPrincipal principal) =>
        _reader?.FindAsync(http, principal) ?? throw new InvalidOperationException("This app has no ASP.NET Core Identity, or more than one.");

    private sealed class Reader<TUser> : IReader
        where TUser : class
    {
        public async Task<TwoFactorUser?> FindAsync(HttpContext http, ClaimsPrincipal principal)
        {
            var users = http.RequestServices.GetRequiredService<UserManager<TUser>>();
            if (await users.GetUserAsync(principal) is not { } user)
            {
                return null;
            }

            var hasConfirmedEmail = users.SupportsUserEmail && await users.IsEmailConfirmedAsync(user);
            var passwords = http.RequestServices.GetService<IUserStore<TUser>>() as IUserPasswordStore<TUser>;
            var claimedRoles = principal.FindAll(users.Options.ClaimsIdentity.RoleClaimType).Select(claim => claim.Value).ToList();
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
}
