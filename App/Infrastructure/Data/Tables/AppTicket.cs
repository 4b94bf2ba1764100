using System.ComponentModel.DataAnnotations;

namespace TwoFactorBlazor.Infrastructure.Data.Tables;

/// <summary>A session on its way to an app's domain.</summary>
internal sealed class AppTicket
{
    [Key]
    public required string TokenHash { get; init; }

    public required Guid SessionId { get; init; }

    public Session Session { get; init; } = null!;

    public required string App { get; init; }

    /// <summary>The hash of the cookie that the browser got on the app's domain when it started.</summary>
    public required string BindingHash { get; init; }

    public required DateTimeOffset ExpiresAt { get; init; }
}
