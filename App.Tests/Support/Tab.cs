using System.Collections.Concurrent;
using AngleSharp.Dom;
using Bunit;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Authorization;
using Microsoft.AspNetCore.Components.Forms;
using Microsoft.AspNetCore.Components.Server;
using Microsoft.Extensions.DependencyInjection;
using TwoFactorBlazor.Components;
using TwoFactorBlazor.Components.Common.Tabs;

namespace TwoFactorBlazor.Tests.Support;

/// <summary>The real router, layouts and pages in bUnit, on a <see cref="Site"/>'s services.</summary>
internal sealed class Tab : IAsyncDisposable
{
    private static readonly TimeSpan _patience = TimeSpan.FromSeconds(30);

    private readonly BunitContext _context = new();
    private readonly IRenderedComponent<Routes> _page;
    private readonly TaskCompletionSource _ticketIsPosted = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public Tab(Site site, Caller browser, string url, DateTimeOffset? browserClock = null)
    {
        var authentication = new ServerAuthenticationStateProvider();
        authentication.SetAuthenticationState(
            Task.FromResult(new AuthenticationState(CallerClaims.ToPrincipal(browser, sentBrowserCookie: true))));
        _context.JSInterop.Mode = JSRuntimeMode.Loose;
        _context.JSInterop.Setup<long?>("twofactor.now").SetResult(browserClock?.ToUnixTimeMilliseconds());
        _context.JSInterop.Setup<bool?>("twofactor.startSession", NoteTicket).SetResult(false);
        _context.JSInterop.Setup<UtcOffset[]?>("twofactor.utcOffsets").SetResult([new(From: 0, Minutes: 0)]);
        _context.Services
            .AddComponentServices()
            .AddSingleton(site.Settings)
            .AddSingleton(site.Get<Reauthentication>())
            .AddSingleton(site.Get<SessionRenewal>())
            .AddSingleton<AuthenticationStateProvider>(authentication)
            .AddSingleton<TimeProvider>(site.Clock);
        _context.Services.AddFallbackServiceProvider(site.Services);
        _context.SetRendererInfo(new RendererInfo("Server", isInteractive: true));
        Navigation.LocationChanged += (_, change) => Visited.Enqueue(new Uri(change.Location).PathAndQuery);
        Navigation.NavigateTo(url);
        _page = _context.Render<Routes>();
    }

    public string Text =>
        string.Join(
            ' ',
            string
                .Concat(_page.Nodes.Select(node => node.TextContent))
                .Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));

    public TabBrowser Browser => _context.Services.GetRequiredService<TabBrowser>();

    public BunitJSInterop Script => _context.JSInterop;

    public string Url => new Uri(Navigation.Uri).PathAndQuery;

    /// <summary>Every URL so far, also those that only a full load could show.</summary>
    public ConcurrentQueue<string> Visited { get; } = new();

    /// <summary>The tickets and return URLs that the page had the browser post.</summary>
    public List<(string Ticket, string ReturnUrl)> Posted =>
        [
            .. _context.JSInterop.Invocations["twofactor.startSession"]
            .Select(call => ((string)call.Arguments[0]!, (string)call.Arguments[1]!)),
        ];

    private NavigationManager Navigation => _context.Services.GetRequiredService<NavigationManager>();

    public IReadOnlyList<IElement> All(string selector) => _page.FindAll(selector);

    /// <summary>The last field with this label, which is the dialog's when one is open.</summary>
    public IElement Field(string label) =>
        _page.Find($"#{All("label").Last(element => element.TextContent.Trim() == label).GetAttribute("for")}");

    public Task TypeAsync(string label, string text) => _page.InvokeAsync(() => Field(label).Input(text));

    public Task ChooseAsync(string label, string value) =>
        _page.InvokeAsync(() => _page.Find($"select[aria-label='{label}']").Change(value));

    public async Task UploadAsync(string path)
    {
        await EventuallyAsync(() => Assert.NotEmpty(All("input[type=file]:enabled")));
        var file = InputFileContent.CreateFromBinary(await File.ReadAllBytesAsync(path), Path.GetFileName(path));
        await _page.InvokeAsync(() => _page.FindComponent<InputFile>().UploadFiles(file));
    }

    public Task TickAsync(string label) =>
        _page.InvokeAsync(() =>
            All("label").Last(element => element.TextContent.Contains(label, StringComparison.Ordinal)).QuerySelector("input")!.Change(true));

    /// <summary>
    /// Presses the last button with this text, once the page has drawn one. It does not wait for the outcome:
    /// <see cref="SeesAsync"/> does.
    /// </summary>
    public async Task PressAsync(string button)
    {
        await EventuallyAsync(() => Assert.NotEmpty(Buttons(button)));
        await _page.InvokeAsync(() => Press(Buttons(button).Last()));
    }

    public Task SeesAsync(string text) => EventuallyAsync(() => Assert.Contains(text, Text, StringComparison.Ordinal));

    /// <summary>Waits for the one ticket that the page has the browser post, which draws nothing.</summary>
    public async Task<(string Ticket, string ReturnUrl)> PostsAsync()
    {
        await _ticketIsPosted.Task.WaitAsync(_patience);
        return await _page.InvokeAsync(() => Assert.Single(Posted));
    }

    public Task EventuallyAsync(Action assertion) => _page.WaitForAssertionAsync(assertion, _patience);

    public ValueTask DisposeAsync() => _context.DisposeAsync();

    private static void Press(IElement button)
    {
        if (button.GetAttribute("type") == "submit")
        {
            button.Closest("form")!.Submit();
            return;
        }

        button.Click();
    }

    private bool NoteTicket(JSRuntimeInvocation call)
    {
        if (call.Identifier == "twofactor.startSession")
        {
            _ticketIsPosted.TrySetResult();
        }

        return true;
    }

    private IEnumerable<IElement> Buttons(string text) => All("button").Where(button => button.TextContent.Trim() == text);
}
