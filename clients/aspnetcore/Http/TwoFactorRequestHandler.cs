using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging;

namespace TwoFactorBlazor.AspNetCore.Http;

/// <summary>
/// Our way into the pipeline. The authentication middleware offers each request to such a handler, so the app adds no
/// middleware. It signs nobody in.
/// </summary>
internal sealed class TwoFactorRequestHandler(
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

    public Task<bool> HandleRequestAsync() =>
        _http.Request.Path.Value?.Contains(AdapterPaths.Root, StringComparison.OrdinalIgnoreCase) == true ? HandleOursAsync() : hold.TryHoldAsync(_http);

    public Task<AuthenticateResult> AuthenticateAsync() => Task.FromResult(AuthenticateResult.NoResult());

    public Task ChallengeAsync(AuthenticationProperties? properties) => Results.Unauthorized().ExecuteAsync(_http);

    public Task ForbidAsync(AuthenticationProperties? properties) => Results.StatusCode(StatusCodes.Status403Forbidden).ExecuteAsync(_http);

    private async Task<bool> HandleOursAsync()
    {
        if (_http.Request.Path.StartsWithSegments(AdapterPaths.Root, out var path))
        {
            await routes.AnswerAsync(_http, path.Value);
            return true;
        }

        // Held like any other page, it would go round for ever.
        if (_http.Request.Path.Value!.EndsWith(AdapterPaths.Root + AdapterPaths.Back, StringComparison.Ordinal))
        {
            log.PathBaseUnknown();
            await Pages.NotFinishedAsync(_http);
            return true;
        }

        return await hold.TryHoldAsync(_http);
    }
}
