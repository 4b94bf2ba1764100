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

    /// <summary>How long a copy of the roster stands while the server cannot be reached. After that, every session without a mark is held.</summary>
    public TimeSpan MaxRosterAge { get; set; } = TimeSpan.FromDays(1);

    /// <summary>Where the last good copy of the roster is kept. By default it is in the user's application data, or else in the temporary folder.</summary>
    public string? RosterFolder { get; set; }

    /// <summary>The cookie scheme of the app's sessions. Needed only if there are several, and none is Identity's or the default.</summary>
    public string? Scheme { get; set; }

    /// <summary>Further cookie schemes whose sessions are held, such as one for an admin area.</summary>
    public IList<string> HeldSchemes { get; } = [];

    /// <summary>The schemes that are knowingly left without a second factor. Any other that cannot be held stops the start.</summary>
    public IList<string> OpenSchemes { get; } = [];

    /// <summary>
    /// The requests in which a person gives their first factor, each as a method and a route template, such as
    /// <c>GET /login/verify/{token}</c>. If there are none, they are Identity's own and a POST to the cookie's <c>LoginPath</c>.
    /// </summary>
    public IList<string> SignInRoutes { get; } = [];

    /// <summary>Says who a session's user is, or null if they are gone. With Identity it can be left out.</summary>
    public Func<HttpContext, ClaimsPrincipal, Task<TwoFactorUser?>>? FindUser { get; set; }

    /// <summary>
    /// The directory. It is given the id after which to go on (null at first) and a limit, and returns that many users
    /// in a fixed order. With Identity it can be left out.
    /// </summary>
    public Func<HttpContext, string?, int, Task<IEnumerable<TwoFactorUser>>>? ListUsers { get; set; }

    /// <summary>Writes the app's own page for a held session that cannot go on. The status code is already set.</summary>
    public Func<HttpContext, TwoFactorHeldPage, Task>? WriteHeldPage { get; set; }
}
