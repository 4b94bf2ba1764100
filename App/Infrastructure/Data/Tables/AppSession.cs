using System.ComponentModel.DataAnnotations;
using Microsoft.EntityFrameworkCore;

namespace TwoFactorBlazor.Infrastructure.Data.Tables;

/// <summary>One app's cookie. It stands for a session, and ends with it.</summary>
[Index(nameof(SessionId), nameof(App))]
internal sealed class AppSession
{
    [Key]
    public required string TokenHash { get; init; }

    public required Guid SessionId { get; init; }

    public Session Session { get; init; } = null!;

    public required string App { get; init; }

    public required DateTimeOffset CreatedAt { get; init; }

    /// <summary>What the session had been given by then, so that a copy of this cookie shares in no later proof.</summary>
    public required Given Given { get; init; }
}
