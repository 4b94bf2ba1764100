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
    public Task RunAsync(AuditKind kind) => database.WriteAsync(async db =>
    {
        var occasion = kind == AuditKind.Restored ? Occasion.BackupRestored : Occasion.EverybodySignedOut;
        await revoker.EndForEverybodyAsync(db, occasion, Initiator.CommandLine);
        await audit.RecordByAsync(
            db,
            kind,
            actorId: null,
            subjectId: null,
            Origin.CommandLine,
            "All sessions and links are void");
    });
}
