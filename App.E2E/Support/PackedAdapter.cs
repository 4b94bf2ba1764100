namespace TwoFactorBlazor.E2E.Support;

/// <summary>The adapter as a package in a folder outside the checkout, and what a newcomer does with it.</summary>
internal sealed class PackedAdapter : IAsyncDisposable
{
    private const string Package = "TwoFactorBlazor.AspNetCore";

    private readonly DirectoryInfo _feed = Directory.CreateTempSubdirectory("twofactor-feed-");

    // NuGet would otherwise take an earlier run's package from its cache.
    private readonly string _version = $"0.0.1-test{Guid.NewGuid():N}";
    private readonly Lazy<Task> _packed;

    public PackedAdapter() => _packed = new(() => Tools.RunAsync(
        "dotnet",
        "pack",
        Path.Combine(Tools.Checkout, "clients", "aspnetcore"),
        "--output",
        _feed.FullName,
        $"-p:PackageVersion={_version}",
        "-p:RunAnalyzers=false",
        "-nodeReuse:false"));

    /// <summary>Adds the package and its one line to a project.</summary>
    public async Task InstallAsync(string project)
    {
        await _packed.Value;
        await File.WriteAllTextAsync(
            Path.Combine(project, "Directory.Build.props"),
            $"<Project><PropertyGroup><RestoreAdditionalProjectSources>{_feed.FullName}</RestoreAdditionalProjectSources></PropertyGroup></Project>");
        await Tools.RunAsync("dotnet", "add", project, "package", Package, "--version", _version, "--no-restore");
        await IdentityTemplate.AddBeforeAsync(project, "var app = ", "builder.Services.AddTwoFactorBlazor();");
    }

    public async ValueTask DisposeAsync()
    {
        _feed.Delete(recursive: true);
        var cache = (await Tools.RunAsync("dotnet", "nuget", "locals", "global-packages", "--list")).Split(": ")[1];
        var cached = new DirectoryInfo(Path.Combine(cache, Package.ToLowerInvariant(), _version));
        if (cached.Exists)
        {
            cached.Delete(recursive: true);
        }
    }
}
