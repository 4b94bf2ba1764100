namespace TwoFactorBlazor.Infrastructure.Audit;

internal enum AuditOutcome
{
    Succeeded,
    Failed,
}
