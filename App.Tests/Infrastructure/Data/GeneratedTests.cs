using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Metadata;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.CompiledModel;

namespace TwoFactorBlazor.Tests.Infrastructure.Data;

/// <summary>What a quick start relies on must be current. scripts/add-migration renews it.</summary>
[Trait("Database", "Sqlite")]
public sealed class GeneratedTests
{
    [Fact]
    public void The_compiled_model_is_in_use_and_is_what_the_tables_give()
    {
        using var db = new AppDb(new DbContextOptionsBuilder<AppDb>().UseSqlite().Options);

        Assert.IsType<AppDbModel>(db.Model);
        Assert.Equal(Describe(db.GetService<IDesignTimeModel>().Model), Describe(db.Model));
    }

    [Fact]
    public void The_newest_migration_is_named_for_both_databases()
    {
        using var sqlite = new AppDb(new DbContextOptionsBuilder<AppDb>().UseSqlite().Options);
        using var postgres = new PostgresDb(new DbContextOptionsBuilder<PostgresDb>().UseNpgsql().Options);

        Assert.All([sqlite, postgres], db => Assert.EndsWith($"_{Schema.Newest}", db.Database.GetMigrations().Last(), StringComparison.Ordinal));
    }

    private static List<string> Describe(IModel model) =>
    [
        .. model.GetEntityTypes().SelectMany(table => table.GetProperties().Select(Describe)
            .Concat(table.GetKeys().Select(key => $"key {Names(key.Properties)}"))
            .Concat(table.GetIndexes().Select(index => $"index {Names(index.Properties)} {index.IsUnique}"))
            .Concat(table.GetForeignKeys().Select(key => $"{Names(key.Properties)} to {key.PrincipalEntityType.Name} {key.DeleteBehavior}"))
            .Concat(table.GetNavigations().Select(navigation => $"{navigation.Name} {navigation.ClrType}"))
            .Select(line => $"{table.GetTableName()}: {line}"))
            .Order(StringComparer.Ordinal),
    ];

    private static string Describe(IProperty column) =>
        $"{column.GetColumnName()} {column.ClrType} {column.GetColumnType()} {column.IsNullable} {column.ValueGenerated} "
        + $"{column.IsConcurrencyToken} {column.GetTypeMapping().Converter?.GetType()}";

    private static string Names(IEnumerable<IProperty> columns) => string.Join('+', columns.Select(column => column.Name));
}
