using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Features.Administration.Reports;

/// <param name="Actor">
/// The account's present or last address, or null if there was no actor. Likewise <paramref name="Subject"/>.
/// </param>
internal sealed record AuditRow(AuditEvent Event, string? Actor, string? Subject);
