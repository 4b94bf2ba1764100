using System.Diagnostics;

namespace TwoFactorBlazor.Tests.Support;

/// <summary>Other programs that the tests run. A missing one fails the test.</summary>
internal static class Tools
{
    public static string Checkout { get; } = FindCheckout(new DirectoryInfo(AppContext.BaseDirectory));

    public static string Python { get; } = Environment.GetEnvironmentVariable("PYTHON") ?? "/usr/bin/python3";

    public static string Sample(string name) => File.ReadAllText(Path.Combine(Checkout, "App.Tests", "Samples", name));

    public static string? Find(params string[] names) =>
        (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
            .SelectMany(folder => names.Select(name => Path.Combine(folder, name)))
            .FirstOrDefault(File.Exists);

    public static async Task<string> RunAsync(string program, params string[] arguments)
    {
        var (exitCode, output) = await TryRunAsync(program, arguments);
        if (exitCode == 0)
        {
            return output;
        }

        throw new InvalidOperationException($"{program} exited with {exitCode}:\n{output}");
    }

    public static async Task<(int ExitCode, string Output)> TryRunAsync(string program, params string[] arguments)
    {
        using var process = Process.Start(
            new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true })!;
        try
        {
            var output = await Task.WhenAll(
                process.StandardOutput.ReadToEndAsync(),
                process.StandardError.ReadToEndAsync()).WaitAsync(TimeSpan.FromMinutes(5));
            await process.WaitForExitAsync();
            return (process.ExitCode, string.Concat(output).Trim());
        }
        finally
        {
            process.Kill(entireProcessTree: true);
        }
    }

    private static string FindCheckout(DirectoryInfo? folder)
    {
        if (folder is null)
        {
            throw new InvalidOperationException("The tests must run inside the checkout.");
        }

        if (File.Exists(Path.Combine(folder.FullName, "TwoFactorBlazor.sln")))
        {
            return folder.FullName;
        }

        return FindCheckout(folder.Parent);
    }
}
