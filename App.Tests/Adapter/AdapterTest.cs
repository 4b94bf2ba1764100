namespace TwoFactorBlazor.Tests.Adapter;

/// <summary>What only ASP.NET Core has. The rules that all adapters share are in <c>App.E2E/Adapters</c>.</summary>
[Trait("Database", "Own")]
public abstract class AdapterTest : IAsyncDisposable
{
    private protected ClientApp App { get; } = new();

    private protected static CancellationToken Ended => TestContext.Current.CancellationToken;

    public ValueTask DisposeAsync()
    {
        GC.SuppressFinalize(this);
        return App.DisposeAsync();
    }

    /// <summary>Starts the app, and returns a browser in which Max has passed the second step.</summary>
    private protected async Task<Visitor> SignedInAsync()
    {
        var max = await App.StartAsync();
        await max.SignInAsync();
        return max;
    }

    /// <summary>The same with a browser that has only given that user's password.</summary>
    private protected async Task<Visitor> WithPasswordAsync(string user = "max")
    {
        var browser = await App.StartAsync();
        await browser.GivePasswordAsync(user);
        return browser;
    }
}
