using NetArchTest.Rules;

namespace TwoFactorBlazor.Tests;

public sealed class ArchitectureTests
{
    private const string Root = "TwoFactorBlazor";

    /// <summary>Each folder may use only those before it, which also rules out a cycle.</summary>
    private static readonly string[] _features = ["Throttling", "Rollout", "Endings", "Sessions", "Accounts", "Factors", "SignIn", "Recovery", "Administration", "Import", "Gate", "Operations"];

    [Fact]
    public void Infrastructure_uses_nothing_above_it() => AssertNoUse("Infrastructure", $"{Root}.Features", $"{Root}.Components", $"{Root}.Hosting", $"{Root}.Cli");

    [Fact]
    public void Features_know_nothing_of_pages_or_hosting() =>
        AssertNoUse("Features", $"{Root}.Components", $"{Root}.Hosting", $"{Root}.Cli", "Microsoft.AspNetCore", "MudBlazor");

    [Fact]
    public void Components_never_touch_the_database() =>
        AssertNoUse("Components", "Microsoft.EntityFrameworkCore", $"{Root}.Infrastructure.Data.AppDb", $"{Root}.Infrastructure.Data.Database", $"{Root}.Hosting", $"{Root}.Cli");

    [Fact]
    public void A_feature_uses_only_those_before_it()
    {
        var folders = typeof(Result).Assembly.GetTypes().Select(type => type.Namespace?.Split('.')).Where(parts => parts is [_, "Features", _]).Select(parts => parts![2]);
        Assert.Equal(_features.Order(), folders.Distinct().Order());

        foreach (var (index, feature) in _features.SkipLast(1).Index())
        {
            AssertNoUse($"Features.{feature}", [.. _features[(index + 1)..].Select(later => $"{Root}.Features.{later}")]);
        }
    }

    private static void AssertNoUse(string folder, params string[] forbidden)
    {
        var types = Types.InAssembly(typeof(Result).Assembly).That().ResideInNamespace($"{Root}.{folder}");
        Assert.NotEmpty(types.GetTypes());
        Assert.Empty(types.ShouldNot().HaveDependencyOnAny(forbidden).GetResult().FailingTypes.Select(type => $"{type.FullName}: {type.Explanation}"));
    }

    [Fact]
    public void Every_test_that_the_asvs_page_names_exists()
    {
        var named = File.ReadAllText(Path.Combine(Tools.Checkout, "docs", "asvs.md")).Split('`').Where((text, place) => place % 2 == 1 && text.Contains('_')).ToList();
        var tests = string.Concat(Directory.GetFiles(Tools.Checkout, "*Tests.cs", SearchOption.AllDirectories).Select(File.ReadAllText));

        Assert.NotEmpty(named);
        Assert.All(named, name => Assert.Contains($" {name}(", tests, StringComparison.Ordinal));
    }
}
