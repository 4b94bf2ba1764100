using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging;

namespace TwoFactorBlazor.AspNetCore.Http;

/// <summary>
/// Our way into the pipeline. The authentication middleware offers each request to such a handler, so the app adds no
/// middleware. It signs nobody in.
/// </summary>
internal sealed partial class TwoFactorRequestHandler(
    AdapterRoutes routes, HoldCheck hold, ILogger<TwoFactorRequestHandler> log) : IAuthenticationRequestHandler
{
    public const string Scheme = "TwoFactorBlazor";

    private HttpContext _http = null!;

    public static void AddTo(AuthenticationOptions options)
    {
        // An app's only scheme is its default, which a second one would end.
        options.DefaultScheme ??= options.Schemes.ToList() is [var only] ? only.Name : null;
        options.AddScheme<TwoFactorRequestHandler>(Scheme, displayName: null);
    }

    public Task InitializeAsync(AuthenticationScheme scheme, HttpContext context)
    {
        _http = context;
        return Task.CompletedTask;
    }

    public async Task<bool> HandleRequestAsync()
    {
        if (_http.Request.Path.StartsWithSegments(AdapterRoutes.Root, out var route))
        {
            Requests.HonourProxysHttps(_http.Request);
            await routes.AnswerAsync(_http, route.Value);
            return true;
        }

        // Held like any other page, it would go round for ever.
        if (_http.Request.Path.Value?.EndsWith(AdapterRoutes.Root + AdapterRoutes.Back, StringComparison.Ordinal) == true)
        {
            LogPathBaseUnknown();
            await Responses.FailedVerdictAsync(_http);
            return true;
        }

        return await hold.TryHoldAsync(_http);
    }

    public Task<AuthenticateResult> AuthenticateAsync() => Task.FromResult(AuthenticateResult.NoResult());

    public Task ChallengeAsync(AuthenticationProperties? properties) => Results.Unauthorized().ExecuteAsync(_http);

    public Task ForbidAsync(AuthenticationProperties? properties) => Results.StatusCode(StatusCodes.Status403Forbidden).ExecuteAsync(_http);

    [LoggerMessage(LogLevel.Warning, "A verdict came under a path base that is not set yet. Call UseAuthentication and UseAuthorization after UsePathBase.")]
    private partial void LogPathBaseUnknown();
}
