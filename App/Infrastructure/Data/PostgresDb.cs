using Microsoft.EntityFrameworkCore;

namespace TwoFactorBlazor.Infrastructure.Data;

/// <summary>The same model under another type, which is how EF Core keeps a second set of migrations.</summary>
internal sealed class PostgresDb(DbContextOptions<PostgresDb> options) : AppDb(options);
