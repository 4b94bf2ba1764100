using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Server.Circuits;
using Microsoft.JSInterop;
using TwoFactorBlazor.Components.Common.Words;
using TwoFactorBlazor.Features.Sessions;

namespace TwoFactorBlazor.Components.Common.Tabs;

/// <summary>
/// The only way from a page to its browser, which can go at any await. A call to one that has gone comes to nothing,
/// and a navigation that it has not answered is sent again when it is back.
/// </summary>
internal sealed partial class TabBrowser(ThisTab tab, NavigationManager navigation, IJSRuntime script, ILogger<TabBrowser> log)
    : CircuitHandler
{
    private static readonly TimeSpan _usualPatience = TimeSpan.FromMinutes(1);

    private bool _hasCircuit;
    private ScriptCall? _unanswered;

    /// <summary>For a library's call to the browser.</summary>
    public static async Task UnlessGoneAsync(Func<ValueTask> call)
    {
        try
        {
            await call();
        }
        catch (Exception error) when (IsGone(error))
        {
            // Nobody is there to see the outcome.
        }
    }

    public Task DownloadAsync(string path) => CallAsync("twofactor.download", tab.Routes.UrlOf(path));

    public void GoTo(string url, bool forceLoad = false, bool replace = false)
    {
        url = tab.Routes.UrlOf(url);
        if (!_hasCircuit)
        {
            navigation.NavigateTo(url, forceLoad, replace);
            return;
        }

        Navigate(new ScriptCall("twofactor.goTo", [url, forceLoad, replace]));
    }

    /// <summary>Goes to a return URL, with a notice if a page of ours is there to show it.</summary>
    public void GoOnTo(string? returnUrl, Notice? notice = null)
    {
        var url = ReturnUrl.LocalOrHome(returnUrl);
        GoTo(notice?.On(url) ?? url, forceLoad: ReturnUrl.LeavesSite(url), replace: true);
    }

    public void Reload()
    {
        if (!_hasCircuit)
        {
            navigation.Refresh(forceReload: true);
            return;
        }

        Navigate(new ScriptCall("location.reload", []));
    }

    public Task CallAsync(string function, params object?[] arguments) =>
        UnlessGoneAsync(() => script.InvokeVoidAsync(function, arguments));

    /// <summary>The default if the browser has gone.</summary>
    public Task<T?> AskAsync<T>(string function, params object?[] arguments) =>
        AskAsync<T>(function, _usualPatience, arguments);

    /// <inheritdoc cref="AskAsync{T}(string, object[])"/>
    public async Task<T?> AskAsync<T>(string function, TimeSpan patience, params object?[] arguments)
    {
        try
        {
            return await script.InvokeAsync<T?>(function, patience, arguments);
        }
        catch (Exception error) when (IsGone(error))
        {
            return default;
        }
    }

    /// <summary>The framework calls this before a circuit's first render, and each time that its browser is back.</summary>
    public override Task OnConnectionUpAsync(Circuit circuit, CancellationToken cancellationToken)
    {
        _hasCircuit = true;
        if (_unanswered is { } call)
        {
            Navigate(call);
        }

        return Task.CompletedTask;
    }

    private static bool IsGone(Exception error) => error is JSDisconnectedException or TaskCanceledException;

    /// <summary>By script, since <see cref="NavigationManager"/> ends the circuit with an error if no answer comes.</summary>
    private void Navigate(ScriptCall call) => _ = UnlessGoneAsync(async () =>
    {
        _unanswered = call;
        try
        {
            await script.InvokeVoidAsync(call.Function, call.Arguments);
        }
        catch (Exception error) when (!IsGone(error))
        {
            LogFailedNavigation(error);
        }

        if (ReferenceEquals(_unanswered, call))
        {
            _unanswered = null;
        }
    });

    [LoggerMessage(LogLevel.Error, "A browser failed to go to its next page.")]
    private partial void LogFailedNavigation(Exception error);

    private sealed record ScriptCall(string Function, object[] Arguments);
}
