using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Rollout;
using TwoFactorBlazor.Infrastructure.Data;

namespace TwoFactorBlazor.Features.Administration;

internal enum Standing
{
    Enrolled,
    Optional,
    Due,
    Overdue,
    Invited,
    Disabled,
}
