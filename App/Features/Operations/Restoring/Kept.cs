using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Features.Operations.Restoring;

/// <summary>One thing that a restore has not turned back.</summary>
/// <param name="UserId">Null for a role.</param>
/// <param name="What">The detail of its audit event. A later restore reads these words, so they never change.</param>
internal sealed record Kept(Guid? UserId, string Label, string What)
{
    public const string Account = "The account, made since";
    public const string Enrolment = "An enrolment";
    public const string Removal = "The removal of a factor";
    public const string RemovalOfAll = "The removal of all factors";
    public const string BackupCodes = "The change of backup codes";
    public const string Ban = "The ban";
    public const string Block = "A block, until a reset";
    public const string Password = "The new password";
    public const string Address = "The new address";
    public const string LossOfRights = "The loss of staff rights";
    public const string Deadline = "A deadline";
    public const string Deletion = "The deletion, since a later account has its address";
    public const string Everything = "All enrolments, removals and bans since the backup";

    public static Kept Of(User user, string what) => new(user.Id, user.LoginName, what);

    public static Kept RuleOf(Role role) => new(UserId: null, $"Role {role.Label}", $"The rule for {role.Label}");
}
