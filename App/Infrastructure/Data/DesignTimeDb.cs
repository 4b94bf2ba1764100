using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Design;

namespace TwoFactorBlazor.Infrastructure.Data;

/// <summary>Lets <c>dotnet ef migrations add</c> read the model without starting the app.</summary>
internal sealed class DesignTimeDb : IDesignTimeDbContextFactory<AppDb>, IDesignTimeDbContextFactory<PostgresDb>
{
    public AppDb CreateDbContext(string[] args) => new(new DbContextOptionsBuilder<AppDb>().UseSqlite().Options);

    PostgresDb IDesignTimeDbContextFactory<PostgresDb>.CreateDbContext(string[] args) =>
        new(new DbContextOptionsBuilder<PostgresDb>().UseNpgsql().Options);
}
