using System.Collections.Concurrent;
using System.Text.Json;

namespace TwoFactorBlazor.E2E.Adapters.Express;

internal sealed class ExpressShop : SampleShop
{
    private const string CustomersFile = "customers.json";
    private const string Salt = "5f1c9a7e3b2d4068";

    private static readonly ConcurrentDictionary<string, Task<string>> _hashes = new();

    public string Script { get; init; } = InCheckout("samples/express/app.mjs");

    public override string SessionCookie => "connect.sid";

    public override async Task SaveAsync(params Customer[] customers)
    {
        var rows = await Task.WhenAll(customers.Select(async customer => new
        {
            customer.Id,
            customer.Email,
            customer.Name,
            customer.Roles,
            customer.Organisations,
            customer.RequiredFrom,
            PasswordHash = $"{Salt}:{await _hashes.GetOrAdd(customer.Password, ScryptAsync)}",
        }));
        await ReplaceFileAsync(CustomersFile, JsonSerializer.Serialize(rows, JsonSerializerOptions.Web));
    }

    protected override async Task PrepareAsync(string serverUrl, string key)
    {
        Variables["TWOFACTOR_URL"] = serverUrl;
        Variables["TWOFACTOR_KEY"] = key;
        Variables["CUSTOMERS"] = Path.Combine(Folder, CustomersFile);
        if (!File.Exists(Variables["CUSTOMERS"]))
        {
            await SaveAsync(Customer.Max, Customer.Eve);
        }
    }

    protected override Task LaunchInAsync(Daemon process)
    {
        process.Variables["PORT"] = $"{process.Port}";
        return process.LaunchAsync("node", [Script], "Listening");
    }

    private static Task<string> ScryptAsync(string password) =>
        Tools.RunAsync("node", "--print", $"crypto.scryptSync(process.argv[1], '{Salt}', 32).toString('hex')", password);
}
