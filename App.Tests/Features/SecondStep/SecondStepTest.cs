using System.Security.Cryptography;
using TwoFactorBlazor.Features.Administration.Rules;
using TwoFactorBlazor.Infrastructure.Data.Tables;
using TwoFactorBlazor.Tests.Support.Clients;

namespace TwoFactorBlazor.Tests.Features.SecondStep;

/// <summary>A site with two clients, a shop and a forum.</summary>
public abstract class SecondStepTest : SiteTest
{
    private protected const string Max = "max@example.com";
    private protected const string CodePage = "/sign-in/code";
    private protected const string SignedOut = "ended";

    protected SecondStepTest() => (Shop, Forum) = (new ClientApp(Site, "shop"), new ClientApp(Site, "forum"));

    private protected ClientApp Shop { get; }

    private protected ClientApp Forum { get; }

    private protected long Seconds => Now.ToUnixTimeSeconds();

    private protected override (string, string?)[] Settings =>
        [.. Site.WithApp, .. ClientApp.Settings(0, "shop"), .. ClientApp.Settings(1, "forum")];

    private protected Task<Customer> CustomerAsync(string sub = "42", string? email = Max, ClientApp? of = null) =>
        new Customer(Site, of ?? Shop, sub) { Email = email }.JoinAsync(NewBrowser());

    /// <summary>With an authenticator that is put straight into the database, so with no backup codes, which are slow to make.</summary>
    private protected async Task<Customer> ProtectedAsync(string sub = "42", string? email = Max)
    {
        var customer = await CustomerAsync(sub, email);
        customer.Person.Secret = RandomNumberGenerator.GetBytes(TotpKey.SecretSize);
        await AddAuthenticatorAsync(customer.Person, new TotpKey(customer.Person.Secret));
        return customer;
    }

    /// <summary>Enrolled the ordinary way, in <paramref name="home"/>.</summary>
    private protected async Task<Customer> EnrolledCustomerAsync(Browser? home = null)
    {
        var customer = await CustomerAsync();
        var trip = await customer.OpenSecurityAsync(home ?? NewBrowser());
        await trip.Tab.EnrolAsync(customer.Person);
        await trip.FinishAsync();
        return customer;
    }

    /// <summary>On the security page, with both factors given a moment ago.</summary>
    private protected async Task<Trip> InSettingsAsync(Customer customer, Browser? browser = null)
    {
        var trip = await customer.OpenSecurityAsync(browser ?? NewBrowser());
        await trip.GiveAsync(customer.Person.NextCode()).Succeeds();
        return trip;
    }

    private protected async Task<string> OutcomeAsync(Customer customer, object? changes = null, Browser? browser = null) =>
        (await customer.SignInAsync(browser ?? NewBrowser(), changes)).Outcome;

    private protected async Task<string> ComeAgainAsync(Customer customer, Verdict verdict, Browser? browser = null) =>
        (await customer.ComeAgainAsync(browser ?? NewBrowser(), verdict)).Outcome;

    private protected Task<RosterCopy> RosterAsync(ClientApp? of = null) => new RosterCopy(Site, of ?? Shop).RefreshAsync();

    private protected Task<User> RowOfAsync(Customer customer) =>
        Site.DbAsync(db => db.Users.AsNoTracking().Include(u => u.Memberships).SingleAsync(u => u.Id == customer.Person.Id));

    private protected async Task RuleForEveryoneAsync(RuleDraft rule)
    {
        var (_, admin) = await AdminAsync($"{Guid.NewGuid()}@example.com");
        await admin.AddPasskeyAsync(new SecurityKey()).Succeeds();
        await Get<RolePolicies>().SaveAsync(admin, Role.EveryoneId, rule).Succeeds();
    }
}
