using System.Data.Common;

namespace TwoFactorBlazor.Infrastructure.Data;

/// <summary>An <see cref="Outage"/> that we have found ourselves. It is handled as a driver's would be.</summary>
internal sealed class OutageException(string message, Exception cause) : DbException(message, cause);
