using TwoFactorBlazor.E2E.Adapters;

namespace TwoFactorBlazor.E2E.Benchmarks;

/// <summary>The published program, for a client whose users all have an authenticator, but for the one with the id 1.</summary>
internal sealed class SecondStepServer : Daemon
{
    private Crowd? _crowd;
    private string[] _settings = [];

    public async Task StartAsync(string clientUrl, int users)
    {
        _crowd = await SecondSteps.WithLinkedAsync(users, allEnrolledFrom: 2);
        string[] settings = [$"PublicUrl={Url}", $"DataDirectory={_crowd.Folder}", .. SecondSteps.ClientAt(clientUrl)];
        _settings = [.. settings.Select(setting => $"--TwoFactor:{setting}")];
        await _crowd.ServeAsync(this, _settings);
    }

    public Task RunAsync(params string[] command) => Tools.RunAsync("dotnet", [Crowd.Program, .. command, .. _settings]);

    /// <summary>Its verdicts are made by hand.</summary>
    public Shopper NewShopper(Daemon shop) => new(shop.Url, Url, TimeProvider.System);

    public override async ValueTask DisposeAsync()
    {
        await base.DisposeAsync();
        if (_crowd is not null)
        {
            await _crowd.DisposeAsync();
        }
    }
}
