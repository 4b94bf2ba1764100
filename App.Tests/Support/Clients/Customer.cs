using System.Text.Json.Nodes;

namespace TwoFactorBlazor.Tests.Support.Clients;

/// <summary>A client's user, with what the client knows of them.</summary>
internal sealed class Customer(Site site, ClientApp client, string sub)
{
    public ClientApp Client => client;

    public string Name => $"{client.Id}:{sub}";

    public string? Email { get; set; }

    public string? PasswordVersion { get; set; } = "first";

    public string[] Roles { get; set; } = [];

    public DateTimeOffset? RequiredFrom { get; set; }

    /// <summary>Their linked account, once <see cref="JoinAsync"/> has made it.</summary>
    public Person Person { get; private set; } = null!;

    /// <summary>The first hand-off.</summary>
    public async Task<Customer> JoinAsync(Browser browser)
    {
        await SignInAsync(browser);
        var id = await site.DbAsync(db => db.Users.Where(u => u.ClientLogin!.ClientId == client.Id && u.ExternalId == sub).Select(u => u.Id).SingleAsync());
        Person = new Person(site, id, Email ?? "");
        return this;
    }

    /// <summary>Those of someone who has given the client their password just now.</summary>
    public JsonObject Claims(params object?[] changes) => client.Claims(
    [
        new
        {
            sub,
            email = Email,
            roles = Roles,
            password_version = PasswordVersion,
            required_from = RequiredFrom?.ToUnixTimeSeconds(),
            auth_time = client.Now,
        },
        .. changes,
    ]);

    public Task<Trip> SignInAsync(Browser browser, object? changes = null) => client.SendAsync(browser, Claims([changes]));

    public Task<Trip> OpenSecurityAsync(Browser browser) => SignInAsync(browser, new { purpose = "security" });

    /// <summary>The session that got this verdict comes again.</summary>
    public Task<Trip> ComeAgainAsync(Browser browser, Verdict verdict, object? changes = null) =>
        client.SendAsync(browser, Claims(verdict.Session, changes));

    /// <summary>Signs in with a code.</summary>
    public async Task<Verdict> PassAsync(Browser browser, bool trust = false) =>
        await (await SignInAsync(browser)).PassAsync(Person.NextCode(), trust);
}
