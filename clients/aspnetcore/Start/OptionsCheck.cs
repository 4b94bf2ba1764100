using System.Text;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.Options;
using TwoFactorBlazor.AspNetCore.Holding;

namespace TwoFactorBlazor.AspNetCore.Start;

internal sealed class OptionsCheck(IConfiguration configuration) : IValidateOptions<TwoFactorOptions>
{
    private const int ShortestKey = 32;

    private static readonly string[] _gone = ["TwoFactor:RecheckAfter", "TwoFactor:HoldAfter"];

    public ValidateOptionsResult Validate(string? name, TwoFactorOptions options) =>
        FaultsOf(options).ToList() is [_, ..] faults ? ValidateOptionsResult.Fail(faults) : ValidateOptionsResult.Success;

    private static string? FaultOfRoute(string route)
    {
        try
        {
            SignInRoutes.Parse(route);
            return null;
        }
        catch (ArgumentException error)
        {
            return $"TwoFactor:SignInRoutes has '{route}'. {error.Message}";
        }
    }

    private IEnumerable<string> FaultsOf(TwoFactorOptions options)
    {
        if (!Uri.TryCreate(options.Url, UriKind.Absolute, out var url) || url is not { Scheme: "http" or "https", PathAndQuery: "/" })
        {
            yield return "TwoFactor:Url must be the server's PublicUrl, such as https://2fa.example.com.";
        }

        if (options.ClientId.Length == 0)
        {
            yield return "TwoFactor:ClientId is missing. It is this app's Id in the server's TwoFactor:Clients.";
        }

        if (Encoding.UTF8.GetByteCount(options.Key) < ShortestKey)
        {
            yield return $"TwoFactor:Key is missing or has fewer than {ShortestKey} characters. "
                + "Make one with 'openssl rand -base64 32', and give the server the same.";
        }

        if (options.MaxRosterAge < TimeSpan.FromMinutes(1) || options.MaxRosterAge > TimeSpan.FromDays(30))
        {
            yield return "TwoFactor:MaxRosterAge must be from a minute to 30 days. Write an hour as 01:00:00 and a day as 1.00:00:00.";
        }

        foreach (var setting in _gone.Where(setting => configuration[setting] is not null))
        {
            yield return $"{setting} is gone, since the adapter now follows the server's roster. Remove it, and see TwoFactor:MaxRosterAge.";
        }

        foreach (var fault in options.SignInRoutes.Select(FaultOfRoute).OfType<string>())
        {
            yield return fault;
        }
    }
}
