using System.Security.Claims;
using System.Text.Json;
using Microsoft.AspNetCore.Identity;
using TwoFactorBlazor.AspNetCore;

namespace Shop;

public sealed record Customer(string Id, string Email, string Name, string[] Roles, string[]? Organisations, string PasswordHash, DateTimeOffset? TwoFactorFrom)
{
    public ClaimsPrincipal ToPrincipal() =>
        new(new ClaimsIdentity([new(ClaimTypes.NameIdentifier, Id), new(ClaimTypes.Name, Name)], "Password"));

    public TwoFactorUser ToTwoFactorUser() => new(Id)
    {
        ConfirmedEmail = Email,
        Name = Name,
        Roles = Roles,
        Organisations = Organisations?.Select(name => new TwoFactorOrganisation(Id: name, name)).ToList(),
        RequiredFrom = TwoFactorFrom,
        PasswordVersion = PasswordHash,
    };
}

/// <summary>Stands in for the shop's database. The file can be changed while the shop runs.</summary>
public sealed class Customers(string file)
{
    private List<Customer> All => JsonSerializer.Deserialize<List<Customer>>(File.ReadAllText(file)) ?? [];

    public Customer? Find(string? id) => All.Find(customer => customer.Id == id);

    public Customer? Find(ClaimsPrincipal principal) => Find(principal.FindFirstValue(ClaimTypes.NameIdentifier));

    public IEnumerable<Customer> Page(string? after, int limit) =>
        All.Where(customer => string.CompareOrdinal(customer.Id, after) > 0).OrderBy(customer => customer.Id, StringComparer.Ordinal).Take(limit);

    public Customer? WithPassword(string email, string password)
    {
        if (All.Find(customer => customer.Email.Equals(email.Trim(), StringComparison.OrdinalIgnoreCase)) is not { } found)
        {
            return null;
        }

        var verified = new PasswordHasher<Customer>().VerifyHashedPassword(found, found.PasswordHash, password);
        return verified == PasswordVerificationResult.Failed ? null : found;
    }
}
