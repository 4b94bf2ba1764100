using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Infrastructure.Data;

/// <summary>The same model under another type, which is how EF Core keeps a second set of migrations.</summary>
internal sealed class PostgresDb(DbContextOptions<PostgresDb> options) : AppDb(options)
{
    protected override void OnModelCreating(ModelBuilder modelBuilder)
    {
        base.OnModelCreating(modelBuilder);

        // Ordered by bytes, as on SQLite, so that the words with one beginning lie together.
        modelBuilder.Entity<SearchWord>().Property(w => w.Word).UseCollation("C");
    }
}
