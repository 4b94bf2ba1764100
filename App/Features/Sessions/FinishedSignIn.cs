using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Rollout;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Keys;
using TwoFactorBlazor.Infrastructure.Mail;

namespace TwoFactorBlazor.Features.Sessions;

/// <param name="BackupCodesLeft">Set when the sign-in spent one.</param>
internal sealed record FinishedSignIn(string Ticket, int? BackupCodesLeft);
