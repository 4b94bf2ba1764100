namespace TwoFactorBlazor.E2E.Adapters;

/// <summary>A user in a sample shop's own database.</summary>
internal sealed record Customer(string Id, string Email, string Name)
{
    public static Customer Max { get; } = new("1", SampleShop.Max, "Max") { Roles = ["Sellers"] };

    public static Customer Eve { get; } = new("2", SampleShop.Eve, "Eve") { Roles = ["Customers"] };

    /// <summary>Groups as a company's directory names them.</summary>
    public static string[] LongNames =>
        [.. Enumerable.Range(1, 50).Select(number => $"CN=Team {number} of Finance,OU=Groups,OU=Head Office,DC=corp,DC=example,DC=com")];

    public string Password { get; init; } = Steps.Password;

    public string[] Roles { get; init; } = [];

    /// <summary>Their ids, which are their names too. The customer is neither their admin nor managed by them.</summary>
    public string[] Organisations { get; init; } = [];

    public DateTimeOffset? RequiredFrom { get; init; }
}
