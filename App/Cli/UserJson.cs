using System.Text.Json;
using TwoFactorBlazor.Features;
using TwoFactorBlazor.Features.Administration.Users;

namespace TwoFactorBlazor.Cli;

/// <summary>What the <c>users</c> commands print with <c>--json</c>. Scripts read it, so a name here never changes.</summary>
internal static class UserJson
{
    private static readonly JsonSerializerOptions _format = new() { PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower };

    public static string Of(bool changed, UserRow? row) =>
        JsonSerializer.Serialize(new { Changed = changed, User = row is null ? null : Describe(row) }, _format);

    public static string Of(Refusal refusal) => JsonSerializer.Serialize(new { Error = refusal.Reason.ToString() }, _format);

    public static async Task WriteAsync(IAsyncEnumerable<UserRow> rows, Stream output)
    {
        await JsonSerializer.SerializeAsync(output, rows.Select(Describe), _format);
        output.WriteByte((byte)'\n');
    }

    private static object Describe(UserRow row) => new
    {
        row.User.Id,
        row.User.Email,
        row.User.Name,
        row.User.ExternalId,
        row.User.Username,
        row.User.Language,
        Admin = row.User.IsAdmin,
        HelpDesk = row.User.IsHelpDesk,
        row.Roles,
        Status = row.Standing.ToString(),
        TwoFactor = row.EnrolledAt is not null,
        RequiredFrom = row.Deadline,
        LastSignIn = row.User.LastSignInAt,
        Client = row.User.ClientId,
    };
}
