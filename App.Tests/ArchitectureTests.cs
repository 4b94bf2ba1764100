using System.Reflection;
using Microsoft.AspNetCore.Components;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using NetArchTest.Rules;
using TwoFactorBlazor.Features.Accounts.Passwords;
using TwoFactorBlazor.Hosting;

namespace TwoFactorBlazor.Tests;

public sealed class ArchitectureTests
{
    private const string Root = "TwoFactorBlazor";

    /// <summary>Each folder may use only those before it, which also rules out a cycle.</summary>
    private static readonly string[] _features =
    [
        "Throttling",
        "Rollout",
        "Endings",
        "Sessions",
        "Accounts",
        "Factors",
        "SignIn",
        "Recovery",
        "Administration",
        "OwnAccount",
        "Import",
        "SecondStep",
        "Gate",
        "Operations",
    ];

    [Fact]
    public void Infrastructure_uses_nothing_above_it() =>
        AssertNoUse("Infrastructure", $"{Root}.Features", $"{Root}.Components", $"{Root}.Hosting", $"{Root}.Cli");

    [Fact]
    public void Features_know_nothing_of_pages_or_hosting() =>
        AssertNoUse(
            "Features",
            $"{Root}.Components",
            $"{Root}.Hosting",
            $"{Root}.Cli",
            "Microsoft.AspNetCore",
            "MudBlazor");

    [Fact]
    public void Components_never_touch_the_database() =>
        AssertNoUse(
            "Components",
            "Microsoft.EntityFrameworkCore",
            $"{Root}.Infrastructure.Data.AppDb",
            $"{Root}.Infrastructure.Data.Database",
            $"{Root}.Hosting",
            $"{Root}.Cli");

    [Fact]
    public void A_feature_uses_only_those_before_it()
    {
        var folders = typeof(Result).Assembly
            .GetTypes()
            .Select(type => type.Namespace?.Split('.'))
            .Where(parts => parts is [_, "Features", _, ..])
            .Select(parts => parts![2]);
        Assert.Equal(_features.Order(), folders.Distinct().Order());

        foreach (var (index, feature) in _features.SkipLast(1).Index())
        {
            AssertNoUse(
                $"Features.{feature}",
                [.. _features[(index + 1)..].Select(later => $"{Root}.Features.{later}")]);
        }
    }

    private static void AssertNoUse(string folder, params string[] forbidden)
    {
        var types = Types.InAssembly(typeof(Result).Assembly).That().ResideInNamespace($"{Root}.{folder}");
        Assert.NotEmpty(types.GetTypes());
        Assert.Empty(types.ShouldNot().HaveDependencyOnAny(forbidden).GetResult().FailingTypes.Select(type =>
            $"{type.FullName}: {type.Explanation}"));
    }

    [Fact]
    public void Every_test_that_the_asvs_page_names_exists()
    {
        var named = File.ReadAllText(Path.Combine(Tools.Checkout, "docs", "asvs.md"))
            .Split('`')
            .Where((text, place) => place % 2 == 1 && text.Contains('_'))
            .ToList();
        var tests = string.Concat(
            Directory.GetFiles(Tools.Checkout, "*Tests.cs", SearchOption.AllDirectories).Select(File.ReadAllText));

        Assert.NotEmpty(named);
        Assert.All(named, name => Assert.Contains($" {name}(", tests, StringComparison.Ordinal));
    }

    [Fact]
    public void Every_service_that_a_component_calls_is_scoped()
    {
        const BindingFlags Members = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;
        var services = WebApp.CreateBuilder([]).Services;

        var called = typeof(Result).Assembly.GetTypes()
            .SelectMany(type => type.GetProperties(Members))
            .Where(property => property.IsDefined(typeof(InjectAttribute)))
            .Select(property => property.PropertyType)
            .Where(type => type.Assembly == typeof(Result).Assembly && type.Namespace?.Split('.') is not [_, "Infrastructure"] and not [_, _, "Appearance"])
            .ToHashSet();

        Assert.NotEmpty(called);
        Assert.All(called, type =>
            Assert.Equal(ServiceLifetime.Scoped, services.Single(s => s.ServiceType == type).Lifetime));
    }

    [Fact]
    public async Task Every_service_can_be_made_and_no_singleton_holds_a_scoped_one()
    {
        var builder = WebApp.CreateBuilder([]);
        builder.Host.UseDefaultServiceProvider(provider =>
        {
            provider.ValidateScopes = true;
            provider.ValidateOnBuild = true;
        });

        Assert.Null(await Record.ExceptionAsync(() => builder.Build().DisposeAsync().AsTask()));
    }

    [Fact]
    public async Task The_server_gives_out_no_scoped_service_without_a_scope()
    {
        await using var app = WebApp.CreateBuilder([]).Build();

        Assert.Throws<InvalidOperationException>(app.Services.GetRequiredService<SessionGuard>);
    }

    [Fact]
    public void Only_the_accounts_folder_checks_a_password()
    {
        var users = Types.InAssembly(typeof(Result).Assembly).That().HaveDependencyOnAny(typeof(PasswordCheck).FullName).GetTypes();

        Assert.NotEmpty(users);
        Assert.All(users, type => Assert.StartsWith($"{Root}.Features.Accounts", type.ReflectionType.Namespace, StringComparison.Ordinal));
    }
}
