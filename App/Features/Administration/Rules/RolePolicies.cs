using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Accounts;
using TwoFactorBlazor.Features.Endings;
using TwoFactorBlazor.Features.Factors;
using TwoFactorBlazor.Features.Rollout;
using TwoFactorBlazor.Features.Sessions;
using TwoFactorBlazor.Infrastructure;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Features.Administration.Rules;

/// <summary>
/// Roles, and the rule that each has for two-factor sign-in.
/// A <c>seen</c> is the role as the form showed it: see <see cref="StaleForms"/>.
/// </summary>
internal sealed class RolePolicies(SessionGuard guard, WebAuthn webAuthn, Revoker revoker, Settings settings, AuditLog audit)
{
    public const int MaxNameLength = 50;

    // Of those that have a rule. Each is up to two branches of the overdue query, and SQLite takes 500.
    public const int MostRoles = 200;

    /// <summary>Without the built-in one for everybody. Our own come first.</summary>
    public Task<Result<List<Role>>> ListAsync(Caller caller) =>
        guard.ReadAsync<List<Role>>(caller, Access.Staff, async (db, _) => await db.Roles
            .AsNoTracking()
            .Where(r => r.Id != Role.EveryoneId)
            .OrderBy(r => r.ClientId ?? "")
            .ThenBy(r => r.NameKey)
            .ToListAsync());

    /// <param name="clientId">Null for a role of our own accounts.</param>
    public Task<Result<Guid>> AddAsync(Caller caller, string typedName, string? clientId = null) =>
        guard.WriteAsync<Guid>(caller, Access.AdminChange, async (db, admin) =>
        {
            if (CheckName(typedName).IsRefused(out var refusal, out var name))
            {
                return refusal;
            }

            if (clientId is not null && settings.FindClient(clientId) is null)
            {
                return Reason.NoSuchClient;
            }

            var key = User.KeyOf(name);
            if (await db.Roles.Of(clientId).AnyAsync(r => r.NameKey == key))
            {
                return Reason.RoleNameTaken;
            }

            var role = new Role { ClientId = clientId, Name = name, NameKey = key };
            db.Add(role);
            await audit.RecordByAsync(db, AuditKind.RoleCreated, admin.User.Id, subjectId: null, caller, role.Label);
            return role.Id;
        });

    public Task<Result> DeleteAsync(Caller caller, Guid roleId, Role? seen = null) =>
        guard.WriteAsync(caller, Access.AdminChange, async (db, admin) =>
        {
            var role = await db.Roles.FindAsync(roleId);
            if (role is null || role.Id == Role.EveryoneId)
            {
                return Reason.NoSuchRole;
            }

            if (StaleForms.RuleChanged(seen, role))
            {
                return Reason.ChangedMeanwhile;
            }

            await revoker.EndForEverybodyAsync(db, Occasion.RulesAboutToChange, admin.Initiator);
            await RuleVersions.RaiseAsync(db, role, admin.CheckedAt);
            db.Remove(role);
            await audit.RecordByAsync(db, AuditKind.RoleDeleted, admin.User.Id, subjectId: null, caller, role.Label);
            return Result.Done;
        });

    public Task<Result<Impact>> PreviewAsync(Caller caller, Guid roleId, RuleDraft draft) =>
        guard.ReadAsync<Impact>(caller, Access.Admin, async (db, admin) =>
        {
            var role = await db.Roles.AsNoTracking().SingleOrDefaultAsync(r => r.Id == roleId);
            if (role is null)
            {
                return Reason.NoSuchRole;
            }

            if (ObjectionTo(draft, admin) is { } objection)
            {
                return objection;
            }

            var passkeyIsNew = draft.DemandsPasskey && role.PasskeyRequiredFrom is null;
            draft.ApplyTo(role, admin.CheckedAt);
            return await ImpactOfAsync(db, role, passkeyIsNew, admin.CheckedAt);
        });

    public Task<Result> SaveAsync(Caller caller, Guid roleId, RuleDraft draft, Role? seen = null) =>
        guard.WriteAsync(caller, Access.AdminChange, async (db, admin) =>
        {
            var role = await db.Roles.FindAsync(roleId);
            if (role is null)
            {
                return Reason.NoSuchRole;
            }

            if (StaleForms.RuleChanged(seen, role))
            {
                return Reason.ChangedMeanwhile;
            }

            if (ObjectionTo(draft, admin) is { } objection)
            {
                return objection;
            }

            await revoker.EndForEverybodyAsync(db, Occasion.RulesAboutToChange, admin.Initiator);
            var before = RoleRules.Of(role);
            draft.ApplyTo(role, admin.CheckedAt);
            if (RoleRules.Of(role) != before)
            {
                await RuleVersions.RaiseAsync(db, role, admin.CheckedAt);
            }

            if (await IsOneRuleTooManyAsync(db, role))
            {
                return new Refusal(Reason.TooManyRoles, Limit: MostRoles);
            }

            await audit.RecordByAsync(
                db,
                AuditKind.PolicyChanged,
                admin.User.Id,
                subjectId: null,
                caller,
                DescribeRule(role));
            return Result.Done;
        });

    public static Result<string> CheckName(string typedName)
    {
        if (TypedLine.Name(typedName, MaxNameLength).IsRefused(out var refusal, out var name))
        {
            return refusal;
        }

        // These separate roles in lists.
        if (name.AsSpan().ContainsAny(",;"))
        {
            return Reason.RoleNameInvalid;
        }

        var isBuiltIn = User.KeyOf(name) is "admin" or "admins" or "everyone";
        return isBuiltIn ? Reason.RoleNameTaken : name;
    }

    /// <summary>How the audit log lists the roles that a user now has.</summary>
    public static string AuditDetailOf(IEnumerable<Role> roles) =>
        string.Join(
            ", ",
            roles
                .OrderBy(role => role.NameKey, StringComparer.Ordinal)
                .Select(role => role.Name)
                .DefaultIfEmpty("None"));

    private Refusal? ObjectionTo(RuleDraft draft, Actor admin)
    {
        if (draft.FlawAt(admin.CheckedAt) is { } flaw)
        {
            return flaw;
        }

        if (!draft.DemandsPasskey)
        {
            return null;
        }

        if (webAuthn.Objection is { } objection)
        {
            return new Refusal(objection);
        }

        // Their own shows that passkeys work at this address.
        return admin.HasPasskey ? null : new Refusal(Reason.AddOwnPasskeyFirst);
    }

    private static async Task<bool> IsOneRuleTooManyAsync(AppDb db, Role role)
    {
        var others = await db.Roles.WithRule().CountAsync(r => r.Id != role.Id && r.Id != Role.EveryoneId);
        return role.HasRule && role.Id != Role.EveryoneId && others >= MostRoles;
    }

    private static async Task<Impact> ImpactOfAsync(AppDb db, Role changed, bool passkeyIsNew, DateTimeOffset now)
    {
        var before = await Policy.LoadAsync(db);
        var after = before.With(changed);
        var members = db.Users.Active().InRole(changed.Id);
        var loseApp = passkeyIsNew ? await members.CountAsync(u => u.Passkeys.Any() && u.Authenticators.Any()) : 0;
        var impact = new Impact(await members.CountAsync(), AtOnce: 0, Later: 0, Released: 0, loseApp);

        // Whoever has a passkey meets every demand.
        var withoutPasskey = members.Where(u => !u.Passkeys.Any()).AsNoTracking().WithFactors();
        await foreach (var factors in withoutPasskey.AsAsyncEnumerable())
        {
            impact = impact.With(before.UnmetBy(factors, now), after.UnmetBy(factors, now), now);
        }

        return impact;
    }

    private static string DescribeRule(Role role)
    {
        var grace = $"grace {role.GraceDays} days";
        List<string> parts = [role.RequiredFrom is null ? "optional" : $"required from {role.RequiredFrom:u}, {grace}"];
        if (role.PasskeyRequiredFrom is not null)
        {
            parts.Add($"passkey required from {role.PasskeyRequiredFrom:u}, {grace}");
        }

        if (role.ForbidsTrust)
        {
            parts.Add("no trusted browsers");
        }

        return $"{role.Label}: {string.Join("; ", parts)}";
    }
}
