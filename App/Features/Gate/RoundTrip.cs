using System.Buffers.Text;
using System.Text;
using TwoFactorBlazor.Infrastructure;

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

    private const int MaxTargetLength = 4000;

    public string OpenPath => Paths.GateOpen + Query;

    public string HeldPath => Paths.GateHeld + Query;

    private string Query => $"?app={Uri.EscapeDataString(App.Key)}&binding={Binding}&to={Target}";

    public static RoundTrip? Read(GuardedApp? app, string? binding, string? target) =>
        app is not null && binding is { Length: 64 } && binding.All(char.IsAsciiHexDigit) ? new RoundTrip(app, binding, Pack(Unpack(target))) : null;

    public static string Pack(string pathAndQuery) =>
        Base64Url.EncodeToString(Encoding.UTF8.GetBytes(Encoding.UTF8.GetByteCount(pathAndQuery) <= MaxTargetLength ? pathAndQuery : "/"));

    /// <summary>Always starts with a slash, so that after an app's origin it cannot name another host.</summary>
    public static string Unpack(string? target) =>
        target is not null && Base64Url.IsValid(target) && Encoding.UTF8.GetString(Base64Url.DecodeFromChars(target)) is ['/', ..] path ? path : "/";

    public string EnterUrl(string ticket) => App.To($"{EnterPath}?ticket={ticket}&to={Target}");
}
