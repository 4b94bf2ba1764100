using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Factors;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Keys;

namespace TwoFactorBlazor.Features.Import;

/// <summary>Brings stored sets of imported backup codes into the form of <see cref="CodeSalts"/>.</summary>
internal sealed class ImportedSaltsUpgrade(KeyRing keys) : IUpgrade
{
    private const int BatchSize = 2000;

    public string Name => "1-imported-salts";

    public async Task RunAsync(AppDb db)
    {
        await db.BackupCodes
            .Where(code => code.Set.IsImported && code.Set.Salt != null)
            .ExecuteUpdateAsync(set => set.SetProperty(code => code.Hash, code => code.Hash.Substring(CodeSalts.Length)));

        var ids = await db.BackupCodeSets.Where(set => set.IsImported && set.Salt != null).Select(set => set.Id).ToListAsync();
        foreach (var batch in ids.Chunk(BatchSize))
        {
            var sets = await db.BackupCodeSets.Where(set => batch.Contains(set.Id)).ToListAsync();
            sets.ForEach(set => CodeSalts.Encrypt(set, keys));
            await db.SaveChangesAsync();
            db.ChangeTracker.Clear();
        }
    }
}
