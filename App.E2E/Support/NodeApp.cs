namespace TwoFactorBlazor.E2E.Support;

/// <summary>A script of ours under Node, which comes with Playwright. scripts/test installs its packages.</summary>
internal sealed class NodeApp : Daemon
{
    private static string Node =>
        Directory.GetFiles(Path.Combine(AppContext.BaseDirectory, ".playwright", "node"), "node", SearchOption.AllDirectories).Single();

    /// <param name="files">From the checkout's root. The first is run.</param>
    public Task StartAsync(string[] files, params string[] arguments)
    {
        CopyIn(files);
        return LaunchAsync(Node, [Path.GetFileName(files[0]), .. arguments], "Listening");
    }

    /// <summary>Runs a script to its end, and returns what it has printed.</summary>
    public Task<string> RunAsync(string file, params string[] arguments)
    {
        CopyIn([file]);
        return Tools.RunAsync(Node, [Path.Combine(Folder, Path.GetFileName(file)), .. arguments]);
    }

    private void CopyIn(string[] files)
    {
        var modules = Path.Combine(Tools.Checkout, "artifacts", "node", "node_modules");
        Assert.True(Directory.Exists(modules), "Run scripts/test once, which installs the npm packages.");
        Directory.CreateSymbolicLink(Path.Combine(Folder, "node_modules"), modules);
        foreach (var file in files)
        {
            File.Copy(Path.Combine(Tools.Checkout, file), Path.Combine(Folder, Path.GetFileName(file)));
        }
    }
}
