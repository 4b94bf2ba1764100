using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Features.Recovery;

/// <summary>What helps an admin to judge whether a request is genuine.</summary>
internal sealed record Evidence(
    List<AuditEvent> LastSignIns,
    int WrongPasswords,
    int WrongCodes,
    DateTimeOffset? PasswordChangedAt,
    DateTimeOffset? EmailChangedAt,
    DateTimeOffset? ContestedAt);
