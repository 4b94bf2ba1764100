namespace TwoFactorBlazor.Tests.Adapter;

[Trait("Database", "Own")]
public abstract class AdapterTest : IAsyncDisposable
{
    private protected ClientApp App { get; } = new();

    public ValueTask DisposeAsync()
    {
        GC.SuppressFinalize(this);
        return App.DisposeAsync();
    }

    private protected async Task<Visitor> SignedInAsync()
    {
        var max = await App.StartAsync();
        await max.SignInAsync();
        return max;
    }
}
