using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Identity;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;
using TwoFactorBlazor.AspNetCore.Holding;

namespace TwoFactorBlazor.AspNetCore.Start;

/// <summary>Stops an app in which nothing would be held, and warns of the sign-ins that are not covered.</summary>
internal sealed partial class StartCheck(IServiceProvider services, ILogger<StartCheck> log) : IHostedService
{
    private static readonly string[] _harmless =
    [
        IdentityConstants.ExternalScheme,
        IdentityConstants.TwoFactorRememberMeScheme,
        IdentityConstants.TwoFactorUserIdScheme,
        "Identity.BearerAndApplication",
    ];

    private bool _sessionsAreHeld;

    public void NoteThatSessionsAreHeld() => _sessionsAreHeld = true;

    public Task StartAsync(CancellationToken cancellationToken)
    {
        using var scope = services.CreateScope();
        scope.ServiceProvider.GetRequiredService<IAuthenticationService>();
        if (!_sessionsAreHeld)
        {
            throw new InvalidOperationException("IAuthenticationService was replaced after AddTwoFactorBlazor. Call AddTwoFactorBlazor last.");
        }

        var held = services.GetRequiredService<SessionScheme>().Name;
        var canFindUsers = services.GetRequiredService<TwoFactorOptions>().FindUser is not null || services.GetRequiredService<IdentityUsers>().IsPresent;
        if (held is not null && !canFindUsers)
        {
            throw new InvalidOperationException("This app has no ASP.NET Core Identity, so AddTwoFactorBlazor needs options.FindUser.");
        }

        var schemes = services.GetRequiredService<IOptions<AuthenticationOptions>>().Value.Schemes;
        foreach (var scheme in schemes.Where(scheme => scheme.Name != held && SignsInByItself(scheme)))
        {
            LogNotCovered(scheme.Name);
        }

        return Task.CompletedTask;
    }

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    /// <summary>Google and its like end in a cookie, and a policy scheme only passes on.</summary>
    private static bool SignsInByItself(AuthenticationSchemeBuilder scheme) =>
        !_harmless.Contains(scheme.Name)
        && scheme.HandlerType != typeof(PolicySchemeHandler)
        && !typeof(IAuthenticationRequestHandler).IsAssignableFrom(scheme.HandlerType);

    [LoggerMessage(
        LogLevel.Warning,
        "Sign-ins with the scheme {Scheme} get no second factor, unless its tokens are given only after FinishSecondStep.")]
    private partial void LogNotCovered(string scheme);
}
