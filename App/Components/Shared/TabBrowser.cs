using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Server.Circuits;
using Microsoft.JSInterop;
using TwoFactorBlazor.Features.Sessions;

namespace TwoFactorBlazor.Components.Shared;

/// <summary>
/// The only way from a page to its browser, which can go at any await. A call to one that has gone comes to nothing,
/// and a navigation waits until it is back.
/// </summary>
internal sealed class TabBrowser(NavigationManager navigation, IJSRuntime script) : CircuitHandler
{
    private static readonly TimeSpan _usualPatience = TimeSpan.FromMinutes(1);

    private bool _isAway;
    private Action? _whenBack;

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

    public void GoTo(string url, bool forceLoad = false, bool replace = false) =>
        NowOrWhenBack(() => navigation.NavigateTo(url, forceLoad, replace));

    /// <summary>Goes to a return URL, with a notice if a page of ours is there to show it.</summary>
    public void GoOnTo(string? returnUrl, Notice? notice = null)
    {
        var url = ReturnUrl.LocalOrHome(returnUrl);
        var leavesSite = ReturnUrl.LeavesSite(url);
        GoTo(leavesSite ? url : notice?.On(url) ?? url, forceLoad: leavesSite, replace: true);
    }

    public void Reload() => NowOrWhenBack(() => navigation.Refresh(forceReload: true));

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

    /// <summary>The framework calls this before it closes a circuit, too.</summary>
    public override Task OnConnectionDownAsync(Circuit circuit, CancellationToken cancellationToken)
    {
        _isAway = true;
        return Task.CompletedTask;
    }

    public override Task OnConnectionUpAsync(Circuit circuit, CancellationToken cancellationToken)
    {
        var waiting = _whenBack;
        _isAway = false;
        _whenBack = null;
        waiting?.Invoke();
        return Task.CompletedTask;
    }

    private static bool IsGone(Exception error) => error is JSDisconnectedException or TaskCanceledException;

    private void NowOrWhenBack(Action navigate)
    {
        if (_isAway)
        {
            _whenBack = navigate;
            return;
        }

        navigate();
    }
}
