using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Server.Circuits;
using Microsoft.JSInterop;
using TwoFactorBlazor.Components.Common.Words;
using TwoFactorBlazor.Features.Sessions;

namespace TwoFactorBlazor.Components.Common.Tabs;

/// <summary>
/// The only way from a page to its browser, which can go at any await. A call to one that has gone comes to nothing.
/// A dropped connection loses what was on its way, so a question or navigation without an answer is sent again when the
/// browser is back.
/// </summary>
internal sealed partial class TabBrowser(ThisTab tab, NavigationManager navigation, IJSRuntime script, ILogger<TabBrowser> log)
    : CircuitHandler
{
    private static readonly TimeSpan _usualPatience = TimeSpan.FromMinutes(1);

    private bool _hasCircuit;
    private bool _isAway;
    private TaskCompletionSource _nextReturn = new();
    private ScriptCall? _unanswered;

    /// <summary>Nobody waits for the answer, which a dropped connection would lose.</summary>
    public static void Focus(Func<ValueTask> focus) => _ = UnlessGoneAsync(focus);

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

    /// <summary>For what must not be done twice, and may be left undone.</summary>
    public Task CallAsync(string function, params object?[] arguments) =>
        Task.WhenAny(_nextReturn.Task, CallOnceAsync(function, arguments)).Unwrap();

    /// <summary>False if the connection dropped before the answer. The browser is then back, and may not have got the call.</summary>
    public async Task<bool> TryCallAsync(string function, params object?[] arguments) =>
        !await IsCutOffAsync(CallOnceAsync(function, arguments));

    /// <summary>The default if a browser that is there gives no answer. The function must bear being called again.</summary>
    public Task<T?> AskAsync<T>(string function, params object?[] arguments) =>
        AskAsync<T>(function, _usualPatience, arguments);

    /// <inheritdoc cref="AskAsync{T}(string, object[])"/>
    public async Task<T?> AskAsync<T>(string function, TimeSpan patience, params object?[] arguments)
    {
        Task<T?> answer;
        do
        {
            answer = AskOnceAsync<T>(function, patience, arguments);
        }
        while (await IsCutOffAsync(answer));

        return await answer;
    }

    /// <summary>The framework calls this before a circuit's first render, and each time that its browser is back.</summary>
    public override Task OnConnectionUpAsync(Circuit circuit, CancellationToken cancellationToken)
    {
        _hasCircuit = true;
        _isAway = false;
        if (_unanswered is { } call)
        {
            Navigate(call);
        }

        var thisReturn = _nextReturn;
        _nextReturn = new();
        thisReturn.SetResult();
        return Task.CompletedTask;
    }

    public override Task OnConnectionDownAsync(Circuit circuit, CancellationToken cancellationToken)
    {
        _isAway = true;
        return Task.CompletedTask;
    }

    private static bool IsGone(Exception error) => error is JSDisconnectedException or TaskCanceledException;

    private static async Task UnlessGoneAsync(Func<ValueTask> call)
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

    private Task CallOnceAsync(string function, object?[] arguments) =>
        UnlessGoneAsync(() => script.InvokeVoidAsync(function, arguments));

    private async Task<T?> AskOnceAsync<T>(string function, TimeSpan patience, object?[] arguments)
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

    /// <summary>Waits for the call, or for a browser that has dropped to be back. If it never is, the wait ends with the circuit.</summary>
    private async Task<bool> IsCutOffAsync(Task call)
    {
        var back = _nextReturn.Task;
        await Task.WhenAny(call, back);
        if (_isAway)
        {
            await back;
        }

        if (back.IsCompleted)
        {
            return true;
        }

        await call;
        return false;
    }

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
