using System.Security.Cryptography;
using System.Text;
using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Rollout;
using TwoFactorBlazor.Features.Sessions;
using TwoFactorBlazor.Features.Throttling;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Mail;
using Bcrypt = BCrypt.Net.BCrypt;

namespace TwoFactorBlazor.Features.Factors;

/// <summary>A set in plain text, which exists only for the one time it is shown.</summary>
public sealed record NewBackupCodes(Guid SetId, string Email, IReadOnlyList<string> Codes);
