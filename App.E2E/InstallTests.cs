using System.IO.Compression;
using System.Net;
using System.Reflection.PortableExecutable;
using System.Text.RegularExpressions;

namespace TwoFactorBlazor.E2E;

public sealed partial class InstallTests(Stage stage)
{
    [Fact]
    public async Task The_build_the_tool_and_the_folder_of_a_fresh_copy_serve_their_assets_compressed_from_anywhere()
    {
        await using var workshop = new Daemon();
        string[] places = ["source", "package", "published", "tool"];
        var source = At(0);
        var package = At(1);
        var published = At(2);
        var tool = At(3);
        foreach (var file in (await Tools.RunAsync(
            "git",
            "-C",
            Tools.Checkout,
            "ls-files",
            "--cached",
            "--others",
            "--exclude-standard")).Split('\n').Where(file => File.Exists(Path.Combine(Tools.Checkout, file))))
        {
            Directory.CreateDirectory(Path.GetDirectoryName(Path.Combine(source, file))!);
            File.Copy(Path.Combine(Tools.Checkout, file), Path.Combine(source, file));
        }

        var project = Path.Combine(source, "App");
        await Tools.RunAsync("dotnet", "pack", project, "--output", package, "-p:RunAnalyzers=false", "-nodeReuse:false");
        await Tools.RunAsync("dotnet", "publish", project, "--output", published, "--no-build", "-nodeReuse:false");
        AssertRunsOnAnyPlatform(Directory.GetFiles(package).Single());
        await ServesAsync(Path.Combine(source, "App", "bin", "Release", "net10.0", "twofactor"));
        await Tools.RunAsync("dotnet", "tool", "install", "twofactor", "--tool-path", tool, "--source", package);
        Directory.Delete(source, recursive: true);

        await ServesAsync(Path.Combine(tool, "twofactor"));
        await ServesAsync(Path.Combine(published, "twofactor"));
        await ServesAsync(Path.ChangeExtension(stage.Program, null));

        string At(int place) => Path.Combine(workshop.Folder, places[place]);
    }

    private static void AssertRunsOnAnyPlatform(string package)
    {
        using var files = ZipFile.OpenRead(package);
        using var program = new MemoryStream();
        files.Entries.Single(entry => entry.FullName.EndsWith("/any/twofactor.dll", StringComparison.Ordinal)).Open().CopyTo(program);
        program.Position = 0;
        using var image = new PEReader(program);

        Assert.Equal(0, image.PEHeaders.CorHeader!.ManagedNativeHeaderDirectory.Size);
        Assert.Contains(files.Entries, entry => entry.FullName.Contains("/osx-arm64/", StringComparison.Ordinal));
    }

    private static async Task ServesAsync(string program)
    {
        Assert.Matches(@"\A\d+\.\d+\.\d+", await Tools.RunAsync(program, "--version"));
        Assert.Matches(@"(?s)Usage:\s+twofactor .*backup.*doctor", await Tools.RunAsync(program, "--help"));

        await using var server = new Daemon();
        await File.WriteAllTextAsync(
            Path.Combine(server.Folder, "appsettings.json"),
            """{ "TwoFactor": { "Issuer": "Acme" } }""");
        await server.LaunchAsync(program, ["--urls", server.Url], "Acme is at");
        using var client = new HttpClient(new HttpClientHandler { UseProxy = false })
        {
            BaseAddress = new Uri(server.Url),
        };
        var forVisitors = await AssetsOfSignInAsync(client);
        client.DefaultRequestHeaders.Add("Cookie", $"twofactor-session={new string('A', 43)}");
        var forUsers = await AssetsOfSignInAsync(client);
        Assert.DoesNotContain(forVisitors, asset => asset.Contains("MudBlazor", StringComparison.Ordinal));
        Assert.Equal(2, forUsers.Count(asset => asset.Contains("MudBlazor", StringComparison.Ordinal)));
        Assert.NotEmpty(await client.GetByteArrayAsync("fonts/inter-latin.woff2"));

        client.DefaultRequestHeaders.Add("Accept-Encoding", "gzip, br");
        foreach (var asset in forVisitors.Union(forUsers))
        {
            using var response = await client.GetAsync(asset);
            Assert.True(response.IsSuccessStatusCode && response.Content.Headers.ContentEncoding.Count == 1, asset);
        }

        Assert.True(File.Exists(Path.Combine(server.Folder, "data", "twofactor.db")));
    }

    private static async Task<List<string>> AssetsOfSignInAsync(HttpClient client) =>
    [
        .. Asset().Matches(await client.GetStringAsync("/sign-in")).Select(match => WebUtility.HtmlDecode(match.Groups[1].Value)),
    ];

    [GeneratedRegex("""<(?:script|link)[^>]* (?:src|href)="([^"]+)""")]
    private static partial Regex Asset();
}
