namespace TwoFactorBlazor.E2E.Support;

/// <summary>A script of ours under Node, which comes with Playwright. scripts/test installs its packages.</summary>
internal sealed class NodeApp : Daemon
{
    /// <param name="files">From the checkout's root. The first is run.</param>
    public Task StartAsync(string[] files, params string[] arguments)
    {
        var modules = Path.Combine(Tools.Checkout, "artifacts", "node", "node_modules");
        Assert.True(Directory.Exists(modules), "Run scripts/test once, which installs the npm packages.");
        Directory.CreateSymbolicLink(Path.Combine(Folder, "node_modules"), modules);
        foreach (var file in files)
        {
            File.Copy(Path.Combine(Tools.Checkout, file), Path.Combine(Folder, Path.GetFileName(file)));
        }

        var bundled = Path.Combine(AppContext.BaseDirectory, ".playwright", "node");
        var program = Directory.GetFiles(bundled, "node", SearchOption.AllDirectories).Single();
        return LaunchAsync(program, [Path.GetFileName(files[0]), .. arguments], "Listening");
    }
}
