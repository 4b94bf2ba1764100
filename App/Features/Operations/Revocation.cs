using TwoFactorBlazor.Features.Endings;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;

namespace TwoFactorBlazor.Features.Operations;

/// <summary>
/// Ends all that any browser or mailbox holds: after an incident, or after a restore has brought back what was used up.
/// </summary>
internal sealed class Revocation(Database database, Revoker revoker, AuditLog audit)
{
    /// <param name="kind"><see cref="AuditKind.Restored"/> or <see cref="AuditKind.SessionEnded"/>.</param>
    public Task RunAsync(AuditKind kind) => database.WriteAsync(db => RunAsync(db, kind, "All sessions and links are void"));

    /// <summary>As part of a write about the whole site.</summary>
    public async Task RunAsync(AppDb db, AuditKind kind, string detail)
    {
        var occasion = kind == AuditKind.Restored ? Occasion.BackupRestored : Occasion.EverybodySignedOut;
        await revoker.EndForEverybodyAsync(db, occasion, Initiator.CommandLine);
        await audit.RecordByAsync(db, kind, actorId: null, subjectId: null, Origin.CommandLine, detail);
    }
}
