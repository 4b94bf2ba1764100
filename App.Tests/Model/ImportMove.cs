using OtpNet;
using TwoFactorBlazor.Infrastructure.Audit;

namespace TwoFactorBlazor.Tests.Model;

/// <summary>
/// Imports a file that would give every account of ours another password and authenticator, and no role. It must change
/// none of them. The owner of a deleted account gets a new one by it.
/// </summary>
internal sealed class ImportMove(World world)
{
    private static readonly string _hash = BCrypt.Net.BCrypt.HashPassword(Person.FirstPassword, 4);
    private static readonly string _foreignHash = BCrypt.Net.BCrypt.HashPassword("nobody knows this one", 4);

    public async Task ImportAsync(Account account)
    {
        var (address, secret) = (world.NewAddress(), world.NewSecret());
        var present = world.Accounts.Where(other => other is { Customer: null, IsDeleted: false });
        var path = Path.Combine(world.Site.Folder, $"{address}.csv");
        await File.WriteAllLinesAsync(path,
        [
            "email,password_hash,totp_secret,roles",
            .. present.Select(other => $"{other.Person.Email},{_foreignHash},{Base32Encoding.ToString(world.NewSecret())},"),
            $"{address},{_hash},{Base32Encoding.ToString(secret)},{world.RoleName}",
        ]);

        var plan = await world.Site.Get<ImportCheck>().PlanAsync(path, new ImportOptions { IsForOwnAccounts = true }, _ => { }, CancellationToken.None);
        var outcome = await world.Site.Get<ImportWriter>().WriteAsync(plan, null, Origin.CommandLine, _ => { }, CancellationToken.None);

        Assert.Equal((1, null), (outcome.Created, outcome.Failure));
        if (account.IsDeleted)
        {
            var id = await world.Site.DbAsync(db => db.Users.Where(u => u.Email == address).Select(u => u.Id).SingleAsync());
            account.StartOver(new Person(world.Site, id, address) { Secret = secret });
            account.IsInRole = true;
        }
    }
}
