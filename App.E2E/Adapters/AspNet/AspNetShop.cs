using System.Collections.Concurrent;
using System.Text.Json;
using Microsoft.AspNetCore.Identity;

namespace TwoFactorBlazor.E2E.Adapters.AspNet;

internal sealed class AspNetShop : SampleShop
{
    private const string CustomersFile = "customers.json";

    private static readonly ConcurrentDictionary<string, string> _hashes = new();

    public override string SessionCookie => "shop";

    public override Task SaveAsync(params Customer[] customers) => ReplaceFileAsync(
        CustomersFile,
        JsonSerializer.Serialize(customers.Select(customer => new
        {
            customer.Id,
            customer.Email,
            customer.Name,
            customer.Roles,
            customer.Organisations,
            TwoFactorFrom = customer.RequiredFrom,
            PasswordHash = _hashes.GetOrAdd(customer.Password, password => new PasswordHasher<string>().HashPassword("", password)),
        })));

    protected override async Task PrepareAsync(string serverUrl, string key)
    {
        Variables["TwoFactor__Url"] = serverUrl;
        Variables["TwoFactor__ClientId"] = "shop";
        Variables["TwoFactor__Key"] = key;
        if (!File.Exists(Path.Combine(Folder, CustomersFile)))
        {
            await SaveAsync(Customer.Max, Customer.Eve);
        }
    }

    protected override Task LaunchInAsync(Daemon process) =>
        process.LaunchAsync("dotnet", [InCheckout("samples/shop/bin/Release/net10.0/Shop.dll"), "--urls", process.Url], "Now listening");
}
