using System.Text;
using TwoFactorBlazor.Infrastructure;
using TwoFactorBlazor.Tests.Support.Clients;

namespace TwoFactorBlazor.Tests.Hosting.Configuration;

public sealed class ClientSettingsTests
{
    [Theory]
    [InlineData("Clients:1:Id", null)]
    [InlineData("Clients:1:Id", "a:b")]
    [InlineData("Clients:1:Id", "SHOP")]
    [InlineData("Clients:1:Id", "old-id")]
    [InlineData("Clients:1:Id", "mailto")]
    [InlineData("Clients:1:Url", null)]
    [InlineData("Clients:1:Url", "javascript:alert(1)")]
    [InlineData("Clients:1:Url", "https://app:hunter2@example.org")]
    [InlineData("Clients:1:Url", "https://example.org/?a=b")]
    [InlineData("Clients:1:Key", null)]
    [InlineData("Clients:1:Key", "hunter2, and one byte too short")]
    [InlineData("Clients:1:Key", "thirty-two bytes or more für the shop")]
    [InlineData("Clients:1:OldKeys", "hunter2")]
    [InlineData("Clients:1:Secret", "hunter2")]
    [InlineData("PublicUrl", null)]
    public void A_bad_value_is_named_and_no_secret_is_echoed(string name, string? value)
    {
        var problem = Assert.Throws<StartupException>(() => Read((name, value)));

        Assert.Contains($"TwoFactor:{name} ", problem.Message, StringComparison.Ordinal);
        Assert.DoesNotMatch("hunter2|thirty-two", problem.Message);
    }

    [Fact]
    public void Keys_come_from_files_too_and_a_Url_keeps_its_path()
    {
        var folder = Directory.CreateTempSubdirectory("twofactor-test-");
        string[] keys = [new('a', 32), new('b', 32), new('c', 32)];
        var (present, old) = (Path.Combine(folder.FullName, "key"), Path.Combine(folder.FullName, "old"));
        File.WriteAllLines(present, keys[..1]);
        File.WriteAllLines(old, keys[1..]);

        var settings = Read(
            ("Clients:1:Key", null), ("Clients:1:KeyFile", present), ("Clients:1:OldKeysFile", old), ("Clients:1:Url", "https://Example.org:443/forum/"));
        folder.Delete(recursive: true);

        Assert.Equal(keys, settings.Clients[1].Keys.Select(Encoding.UTF8.GetString));
        Assert.Equal("https://example.org/forum/_twofactor/leave", settings.Clients[1].LeaveUrl);
    }

    [Fact]
    public void Old_keys_are_parted_by_commas_and_one_may_have_a_comma_of_its_own()
    {
        string[] keys = [new('a', 32), new('b', 32), "a phrase, which a person made up as a key"];

        var read = Read(("Clients:1:OldKeys", $"{keys[0]}, {keys[1]}\n{keys[2]}")).Clients[1].Keys;

        Assert.Superset(keys.ToHashSet(), read.Select(Encoding.UTF8.GetString).ToHashSet());
    }

    private static Settings Read(params (string Name, string? Value)[] changes)
    {
        var settings = new Dictionary<string, string?> { ["PublicUrl"] = ClientApp.Us };
        foreach (var (name, value) in ClientApp.Settings(0, "shop").Concat(ClientApp.Settings(1, "forum")).Concat(changes))
        {
            settings[name] = value;
        }

        return Site.Read(settings);
    }
}
