using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Accounts;
using TwoFactorBlazor.Features.Factors;
using TwoFactorBlazor.Features.Rollout;
using TwoFactorBlazor.Features.Sessions;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;

namespace TwoFactorBlazor.Features.Administration;

internal enum Requirement
{
    Optional,
    FromDate,
    Now,
}

internal sealed record RuleDraft(Requirement Requirement, DateTimeOffset? Date, int? GraceDays, Requirement Passkey = Requirement.Optional, DateTimeOffset? PasskeyDate = null, bool ForbidsTrust = false);

/// <summary>Of a role's active members, those whose next deadline a change would move.</summary>
/// <param name="AtOnce">Must then enrol before they can do anything else.</param>
/// <param name="Later">Get a deadline in the future.</param>
/// <param name="Released">No longer have a deadline.</param>
/// <param name="LoseApp">Have a passkey already, and an authenticator that would stop working.</param>
internal sealed record Impact(int Members, int AtOnce, int Later, int Released, int LoseApp = 0)
{
    public int Affected => AtOnce + Later + Released + LoseApp;
}

/// <summary>Roles, and the rule that each has for two-factor sign-in.</summary>
internal sealed class RolePolicies(SessionGuard guard, WebAuthn webAuthn, AuditLog audit)
{
    public const int MaxGraceDays = 365;

    public const int MaxNameLength = 50;

    // Each role is up to two branches of the overdue query, and SQLite takes 500.
    public const int MostRoles = 200;

    /// <summary>Roles as an admin defined them, without the built-in one for everybody.</summary>
    public Task<Result<List<Role>>> ListAsync(Caller caller) => guard.ReadAsync<List<Role>>(caller, Access.Admin, async (db, _) =>
        await db.Roles.Where(r => r.Id != Role.EveryoneId).OrderBy(r => r.NameKey).ToListAsync());

    public Task<Result<Guid>> AddAsync(Caller caller, string typedName) => guard.WriteAsync<Guid>(caller, Access.AdminChange, async (db, admin) =>
        (await AddAsync(db, audit, typedName, admin.User.Id, caller)).IsRefused(out var refusal, out var role) ? refusal : role.Id);

    public Task<Result> DeleteAsync(Caller caller, Guid roleId) => guard.WriteAsync(caller, Access.AdminChange, async (db, admin) =>
    {
        if (roleId == Role.EveryoneId || await db.Roles.FindAsync(roleId) is not { } role)
        {
            return Reason.NoSuchRole;
        }

        db.Remove(role);
        await audit.RecordByAsync(db, AuditKind.RoleDeleted, admin.User.Id, null, caller, role.Name);
        return Result.Done;
    });

    public Task<Result<Impact>> PreviewAsync(Caller caller, Guid roleId, RuleDraft draft) => guard.ReadAsync<Impact>(caller, Access.Admin, async (db, admin) =>
    {
        if ((await DraftAsync(db, roleId, draft, admin)).IsRefused(out var refusal, out var role))
        {
            return refusal;
        }

        var before = await Policy.LoadAsync(db);
        var after = before.With(role);
        var members = db.Users.Active().InRole(roleId);
        var newlyDemanded = role.PasskeyRequiredFrom is not null && db.Entry(role).Property(r => r.PasskeyRequiredFrom).OriginalValue is null;
        var impact = new Impact(await members.CountAsync(), 0, 0, 0, newlyDemanded ? await members.CountAsync(u => u.Passkeys.Any() && u.Authenticators.Any()) : 0);
        await foreach (var holder in members.Where(u => !u.Passkeys.Any()).AsNoTracking().Holders().AsAsyncEnumerable())
        {
            var (was, will) = (before.UnmetBy(holder, admin.CheckedAt)?.Deadline, after.UnmetBy(holder, admin.CheckedAt)?.Deadline);
            impact = was == will || (was <= admin.CheckedAt && will <= admin.CheckedAt) ? impact
                : will is null ? impact with { Released = impact.Released + 1 }
                : will > admin.CheckedAt ? impact with { Later = impact.Later + 1 }
                : impact with { AtOnce = impact.AtOnce + 1 };
        }

        return impact;
    });

    public Task<Result> SaveAsync(Caller caller, Guid roleId, RuleDraft draft) => guard.WriteAsync(caller, Access.AdminChange, async (db, admin) =>
    {
        if ((await DraftAsync(db, roleId, draft, admin)).IsRefused(out var refusal, out var role))
        {
            return refusal;
        }

        var rule = role.RequiredFrom is null ? "optional" : $"required from {role.RequiredFrom:u}, grace {role.GraceDays} days";
        rule += role.PasskeyRequiredFrom is null ? "" : $"; passkey required from {role.PasskeyRequiredFrom:u}, grace {role.GraceDays} days";
        rule += role.ForbidsTrust ? "; no trusted browsers" : "";
        await audit.RecordByAsync(db, AuditKind.PolicyChanged, admin.User.Id, null, caller, $"{role.Name}: {rule}");
        return Result.Done;
    });

    /// <summary>Commas and semicolons are refused because they separate roles in lists.</summary>
    public static Result<string> CheckName(string typedName) =>
        Line.Name(typedName, MaxNameLength).IsRefused(out var refusal, out var name) ? refusal
        : name.AsSpan().ContainsAny(",;") ? Reason.RoleNameInvalid
        : User.KeyOf(name) is "admin" or "admins" or "everyone" ? Reason.RoleNameTaken
        : name;

    public static async Task<Result<Role>> AddAsync(AppDb db, AuditLog audit, string typedName, Guid? actorId, Origin origin)
    {
        if (CheckName(typedName).IsRefused(out var refusal, out var name))
        {
            return refusal;
        }

        var key = User.KeyOf(name);
        if (await db.Roles.AnyAsync(r => r.NameKey == key))
        {
            return Reason.RoleNameTaken;
        }

        if (await db.Roles.CountAsync() > MostRoles)
        {
            return new Refusal(Reason.TooManyRoles, Limit: MostRoles);
        }

        await audit.RecordByAsync(db, AuditKind.RoleCreated, actorId, null, origin, name);
        return db.Add(new Role { Name = name, NameKey = key }).Entity;
    }

    /// <summary>The role with the draft applied. Only a write saves that.</summary>
    private async Task<Result<Role>> DraftAsync(AppDb db, Guid roleId, RuleDraft draft, Actor admin)
    {
        var now = admin.CheckedAt;
        if (await db.Roles.FindAsync(roleId) is not { } role)
        {
            return Reason.NoSuchRole;
        }

        var demands = draft.Requirement != Requirement.Optional || draft.Passkey != Requirement.Optional;
        if (demands && draft.GraceDays is null or < 0 or > MaxGraceDays)
        {
            return new Refusal(Reason.GraceInvalid, Limit: MaxGraceDays);
        }

        if ((draft.Requirement == Requirement.FromDate && !(draft.Date > now)) || (draft.Passkey == Requirement.FromDate && !(draft.PasskeyDate > now)))
        {
            return Reason.DateNotInFuture;
        }

        if (draft.Passkey != Requirement.Optional && (webAuthn.Objection ?? (admin.HasPasskey ? null : Reason.AddOwnPasskeyFirst)) is { } objection)
        {
            return objection;
        }

        role.GraceDays = demands ? draft.GraceDays.GetValueOrDefault() : role.GraceDays;
        role.RequiredFrom = Deadline(draft.Requirement, draft.Date, role.RequiredFrom);
        role.PasskeyRequiredFrom = Deadline(draft.Passkey, draft.PasskeyDate, role.PasskeyRequiredFrom);
        role.ForbidsTrust = draft.ForbidsTrust;
        return role;

        DateTimeOffset? Deadline(Requirement requirement, DateTimeOffset? date, DateTimeOffset? saved) => requirement switch
        {
            Requirement.Optional => null,
            Requirement.FromDate => date,

            // A deadline that has passed stays, or saving again would cut short the grace of those who joined since.
            _ => saved < now ? saved : now,
        };
    }
}
