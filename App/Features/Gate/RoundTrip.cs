using System.Buffers.Text;
using System.Text;
using TwoFactorBlazor.Infrastructure.Gate;
using TwoFactorBlazor.Infrastructure.Keys;

namespace TwoFactorBlazor.Features.Gate;

/// <summary>
/// A browser's round from an app to us and back. It travels in URLs, so that a stranger's request stores nothing.
/// </summary>
/// <param name="Binding">The hash of the cookie that marks the browser on the app's domain.</param>
/// <param name="Target">
/// The path and query that were asked for, in Base64url, which survives being nested in other URLs.
/// </param>
internal sealed record RoundTrip(GuardedApp App, string Binding, string Target)
{
    /// <summary>On the app's domain. The gate answers it, so the app never sees it.</summary>
    public const string EnterPath = "/.twofactor/enter";

    public const string SignOutPath = "/.twofactor/sign-out";
    public const string SecurityPath = "/.twofactor/security";

    private const int MaxTargetLength = 4000;

    public string OpenPath => Paths.GateOpen + Query;

    public string HeldPath => Paths.GateHeld + Query;

    public string PathAndQuery => Unpack(Target);

    private string Query => $"?app={Uri.EscapeDataString(App.Key)}&binding={Binding}&to={Target}";

    public static RoundTrip? Read(GuardedApp? app, string? binding, string? target)
    {
        if (app is null || binding is null || !Tokens.IsHash(binding))
        {
            return null;
        }

        return new RoundTrip(app, binding, Pack(Unpack(target)));
    }

    /// <summary>One of our pages or endpoints, with an app and the place in it to go back to.</summary>
    public static string PageFor(string ourPath, GuardedApp app, string pathAndQuery) =>
        $"{ourPath}?app={Uri.EscapeDataString(app.Key)}&to={Pack(pathAndQuery)}";

    /// <summary>The URL in the app that a target stands for.</summary>
    public static string Destination(GuardedApp app, string? target) => app.To(RequestPath.Escape(Unpack(target)));

    public static string Pack(string pathAndQuery)
    {
        var bytes = Encoding.UTF8.GetBytes(pathAndQuery);
        return Base64Url.EncodeToString(bytes.Length <= MaxTargetLength ? bytes : "/"u8);
    }

    /// <summary>Always starts with a slash, so that after an app's origin it cannot name another host.</summary>
    public static string Unpack(string? target)
    {
        if (target is null || !Base64Url.IsValid(target))
        {
            return "/";
        }

        var path = Encoding.UTF8.GetString(Base64Url.DecodeFromChars(target));
        return path.StartsWith('/') ? path : "/";
    }

    public string EnterUrl(string ticket) => App.To($"{EnterPath}?ticket={ticket}&to={Target}");
}
