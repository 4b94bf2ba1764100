using System.Security.Claims;
using System.Text.Json;
using Microsoft.AspNetCore.Identity;

namespace Shop;

public sealed record Customer(string Id, string Email, string Name, string Role, string PasswordHash, DateTimeOffset? TwoFactorFrom);

/// <summary>Stands in for the shop's database.</summary>
public sealed class Customers(List<Customer> all)
{
    public static Customers Load(string file) => new(JsonSerializer.Deserialize<List<Customer>>(File.ReadAllText(file)) ?? []);

    public Customer? Find(ClaimsPrincipal principal) => all.Find(customer => customer.Id == principal.FindFirstValue(ClaimTypes.NameIdentifier));

    public Customer? WithPassword(string email, string password)
    {
        if (all.Find(customer => customer.Email.Equals(email.Trim(), StringComparison.OrdinalIgnoreCase)) is not { } found)
        {
            return null;
        }

        var verified = new PasswordHasher<Customer>().VerifyHashedPassword(found, found.PasswordHash, password);
        return verified == PasswordVerificationResult.Failed ? null : found;
    }
}
