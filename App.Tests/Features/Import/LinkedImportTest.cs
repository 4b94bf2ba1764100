using TwoFactorBlazor.Features.Administration.Users;

namespace TwoFactorBlazor.Tests.Features.Import;

public abstract class LinkedImportTest : ImportTest
{
    private protected const string ShopKey = "the shop's key of at least 32 bytes";

    /// <summary>Ida's in every sample export.</summary>
    private protected const string Secret = "NVQWIZKVOBJWKY3SMV2DAMJSGM2DKNRX";

    private protected static readonly ImportOptions ForShop = new() { Client = "shop" };

    private protected override (string, string?)[] Settings =>
    [
        ("Clients:0:Id", "shop"),
        ("Clients:0:Url", "https://shop.example.com"),
        ("Clients:0:Key", ShopKey),
        ("Clients:1:Id", "forum"),
        ("Clients:1:Url", "https://forum.example.com"),
        ("Clients:1:Key", "the forum's key of at least 32 bytes"),
    ];

    /// <summary>For each linked account: its id, its address if any, and whether it has an authenticator or is blocked.</summary>
    private protected async Task<string> LinkedAsync()
    {
        var rows = (await UsersAsync()).FindAll(row => row.User.IsLinked);
        Assert.All(rows, row => Assert.Equal((null, null), (row.User.PasswordLogin, row.User.DisabledAt)));
        return string.Join("; ", rows.Select(Describe).Order(StringComparer.Ordinal));
    }

    private static string Describe(UserRow row)
    {
        string?[] parts = [row.User.ExternalId, row.User.Email, row.EnrolledAt is null ? null : "code", row.User.BlockedAt is null ? null : "blocked"];
        return string.Join(' ', parts.OfType<string>());
    }
}
