using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Infrastructure.Data;

/// <summary>
/// Most of a command's time goes into loading EF Core and compiling its first query. This has another core do that while
/// the first reads the settings and builds the services. It opens no database.
/// </summary>
internal static class WarmUp
{
    public static void Begin()
    {
        if (Environment.ProcessorCount > 1)
        {
            new Thread(CompileQueries) { IsBackground = true }.Start();
        }
    }

    private static void CompileQueries()
    {
        using var db = new AppDb(new DbContextOptionsBuilder<AppDb>().UseSqlite().Options);
        var email = string.Empty;
        _ = db.Users.Include(u => u.Memberships).Where(u => u.PasswordLogin!.Email == email).ToQueryString();
        db.Add(new StoredKey { Name = "", EncryptedValue = "" });
        _ = db.Model.GetRelationalModel();

        // EF Core compiles several accessors for each column that it first tracks, and nearly every command tracks these.
        db.Add(new User { PasswordLogin = new() { Email = "" }, Name = "", NameKey = "", CreatedAt = default, PasswordChangedAt = default });
        db.Add(new AuditEvent { At = default, Kind = "", Outcome = "", ActorId = null, SubjectId = null, IpAddress = "", Browser = "", Detail = null });
        db.ChangeTracker.DetectChanges();
    }
}
