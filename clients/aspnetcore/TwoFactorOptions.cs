using System.Security.Claims;
using Microsoft.AspNetCore.Http;

namespace TwoFactorBlazor.AspNetCore;

/// <summary>The adapter's settings. They are read from the section <c>TwoFactor</c>.</summary>
public sealed class TwoFactorOptions
{
    /// <summary>The server's <c>PublicUrl</c>.</summary>
    public string Url { get; set; } = "";

    /// <summary>This app's <c>Id</c> among the server's clients.</summary>
    public string ClientId { get; set; } = "";

    /// <summary>The key that the server has for this client, of at least 32 characters.</summary>
    public string Key { get; set; } = "";

    /// <summary>The first page load after this long asks the server whether the sign-in still stands.</summary>
    public TimeSpan RecheckAfter { get; set; } = TimeSpan.FromHours(1);

    /// <summary>A session that has had no recheck for this long is held.</summary>
    public TimeSpan HoldAfter { get; set; } = TimeSpan.FromDays(1);

    /// <summary>The cookie scheme of the app's sessions. Needed only if there are several, and none is Identity's or the default.</summary>
    public string? Scheme { get; set; }

    /// <summary>
    /// The requests in which a person gives their first factor, each as <c>POST /path</c> or <c>GET /path</c>.
    /// If there are none, they are Identity's own and a POST to the cookie's <c>LoginPath</c>.
    /// </summary>
    public IList<string> SignInRoutes { get; } = [];

    /// <summary>Says who a session's user is, or null if they are gone. With Identity it can be left out.</summary>
    public Func<HttpContext, ClaimsPrincipal, Task<TwoFactorUser?>>? FindUser { get; set; }
}
