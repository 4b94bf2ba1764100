using TwoFactorBlazor.Infrastructure.Audit;

namespace TwoFactorBlazor.Tests.Support.Clients;

internal static class ShopImports
{
    public static async Task ImportForShopAsync(this Site site, string[] lines, bool isUpdate = false)
    {
        var path = Path.Combine(site.Folder, $"{Guid.NewGuid()}.csv");
        await File.WriteAllLinesAsync(path, lines);
        var options = new ImportOptions(SkipInvalid: true) { Client = "shop", Update = isUpdate };
        var plan = await site.Get<ImportCheck>().PlanAsync(path, options, _ => { }, CancellationToken.None);
        var outcome = await site.Get<ImportWriter>().WriteAsync(plan, null, Origin.CommandLine, _ => { }, CancellationToken.None);
        Assert.Null(outcome.Failure);
    }
}
