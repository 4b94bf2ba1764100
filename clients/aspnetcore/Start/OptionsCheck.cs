using System.Text;
using Microsoft.Extensions.Options;

namespace TwoFactorBlazor.AspNetCore.Start;

internal sealed class OptionsCheck : IValidateOptions<TwoFactorOptions>
{
    private const int ShortestKey = 32;

    public ValidateOptionsResult Validate(string? name, TwoFactorOptions options) =>
        FaultsOf(options).ToList() is [_, ..] faults ? ValidateOptionsResult.Fail(faults) : ValidateOptionsResult.Success;

    private static IEnumerable<string> FaultsOf(TwoFactorOptions options)
    {
        if (!Uri.TryCreate(options.Url, UriKind.Absolute, out var url) || url is not { Scheme: "http" or "https", PathAndQuery: "/" })
        {
            yield return "TwoFactor:Url must be the server's PublicUrl, such as https://2fa.example.com.";
        }

        if (string.IsNullOrWhiteSpace(options.ClientId))
        {
            yield return "TwoFactor:ClientId is missing. It is this app's Id in the server's TwoFactor:Clients.";
        }

        if (Encoding.UTF8.GetByteCount(options.Key?.Trim() ?? "") < ShortestKey)
        {
            yield return $"TwoFactor:Key is missing or has fewer than {ShortestKey} characters. "
                + "Make one with 'openssl rand -base64 32', and give the server the same.";
        }

        if (options.RecheckAfter < TimeSpan.FromMinutes(1) || options.HoldAfter < options.RecheckAfter || options.HoldAfter > TimeSpan.FromDays(30))
        {
            yield return "TwoFactor:RecheckAfter must be at least a minute, and TwoFactor:HoldAfter from that to 30 days. "
                + "Write an hour as 01:00:00 and a day as 1.00:00:00.";
        }

        foreach (var route in options.SignInRoutes.Where(route => route.Split(' ') is not ["GET" or "POST", ['/', ..]]))
        {
            yield return $"TwoFactor:SignInRoutes has '{route}'. Write a method and a path, such as 'POST /login'.";
        }
    }
}
