using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Infrastructure.Data;

/// <summary>A change to stored data that SQL cannot make, as when it needs the keys. It runs once, before anything else.</summary>
internal interface IUpgrade
{
    /// <summary>What its migration has written into <see cref="PendingUpgrade"/>. Upgrades run in the order of their names.</summary>
    string Name { get; }

    /// <summary>In a write about the whole site.</summary>
    Task RunAsync(AppDb db);
}
