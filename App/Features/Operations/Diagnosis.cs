using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Factors;
using TwoFactorBlazor.Features.Rollout;
using TwoFactorBlazor.Infrastructure;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Keys;
using TwoFactorBlazor.Infrastructure.Mail;

namespace TwoFactorBlazor.Features.Operations;

internal enum Health
{
    Ok,
    Warning,
    Problem,
}

/// <param name="Text">What was found and, unless all is well, how to mend it.</param>
internal sealed record Diagnosis(string Subject, Health Health, string Text);
