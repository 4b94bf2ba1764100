using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Features.Administration;
using TwoFactorBlazor.Features.Rollout;
using TwoFactorBlazor.Infrastructure;
using TwoFactorBlazor.Infrastructure.Data;

namespace TwoFactorBlazor.Features.Import;

/// <summary>Reads a whole file and says what importing it would do. It writes nothing.</summary>
internal sealed class ImportCheck(Database database, PublicUrl publicUrl, TimeProvider clock)
{
    private const int BatchSize = 500;
    private const int MostSamples = 5;

    public async Task<ImportPlan> PlanAsync(
        string path, ImportOptions options, Action<ImportProgress> report, CancellationToken ct)
    {
        var plan = new ImportPlan(path, options);
        try
        {
            var file = UserFile.Open(path, options.Encoding, clock.GetUtcNow());
            plan.Kind = file.Kind;
            plan.Notes.AddRange(file.Notes);
            FindProblems(plan, file, report, ct);
            await CountAsync(plan, file, ct);
        }
        catch (Exception error) when (error is ImportException or IOException or UnauthorizedAccessException)
        {
            plan.Failure = error is ImportException ? error.Message : $"The file cannot be read: {error.Message}";
        }

        return plan;
    }

    public static bool IsAdmin(ImportedUser user, ImportOptions options) =>
        options.AdminRole is { } role
            && user.Roles.Contains(ImportedUser.RoleName(role), StringComparer.OrdinalIgnoreCase);

    private static void FindProblems(
        ImportPlan plan, UserFile file, Action<ImportProgress> report, CancellationToken ct)
    {
        Dictionary<string, int> firstRows = [];
        var adminRoleSeen = false;
        foreach (var user in file.Read())
        {
            ct.ThrowIfCancellationRequested();
            if (++plan.Users > UserFile.MaxUsers)
            {
                throw new ImportException(
                    "The file has more than 1,000,000 users. Split it, and import the parts one by one.");
            }

            // Neither row is taken, because the one without the second factor might win.
            if (user.Email is { } email && !firstRows.TryAdd(email, user.Row))
            {
                user.Refuse("email", $"Row {firstRows[email]} has the same address.");
                plan.Problems.Add(
                    new Finding(firstRows[email], email, "email", $"Row {user.Row} has the same address."));
            }

            adminRoleSeen |= IsAdmin(user, plan.Options);
            plan.Problems.AddRange(user.Problems);
            if (plan.Users % BatchSize == 0)
            {
                report(new ImportProgress(plan.Users, null));
            }
        }

        plan.Problems.Sort((a, b) => (a.Row, a.Column).CompareTo((b.Row, b.Column)));
        plan.BadRows.UnionWith(plan.Problems.Select(problem => problem.Row));
        plan.Failure = plan.Users == 0 ? "The file has no users."
            : plan.Options.AdminRole is not null && !adminRoleSeen ? $"Nobody in the file has the role '{plan.Options.AdminRole}', whose members were to become admins."
            : null;
    }

    private async Task CountAsync(ImportPlan plan, UserFile file, CancellationToken ct)
    {
        await using var db = database.Open();
        var roles = await db.Roles.Select(role => role.NameKey).ToHashSetAsync(ct);
        foreach (var batch in file.Read().Where(user => !plan.BadRows.Contains(user.Row)).Chunk(BatchSize))
        {
            var existing = await ImportWriter.ExistingAsync(db, batch);
            plan.Existing += existing.Count;
            foreach (var email in await LessProtectedAsync(db, batch))
            {
                Note(
                    plan,
                    email,
                    "The account is already here and stays as it is, although only the file gives it an authenticator or disables it. Delete it first to import it afresh.");
            }

            foreach (var user in batch.Where(user => !existing.Contains(user.Email!)))
            {
                ct.ThrowIfCancellationRequested();
                plan.NewRoles.AddRange(user.Roles.Where(role => roles.Add(User.KeyOf(role))));
                Count(plan, user);
            }
        }

        plan.Failure ??= roles.Count - 1 > RolePolicies.MostRoles ? $"The file would make {roles.Count - 1} roles, and there can be at most {RolePolicies.MostRoles}."
            : plan.Options.Invite && publicUrl.RootIfKnown is null ? "Invitations need TwoFactor:PublicUrl, the address that their links lead to."
            : null;
    }

    private static Task<List<string>> LessProtectedAsync(AppDb db, ImportedUser[] batch)
    {
        var enrolled = batch.Where(user => user.Authenticators.Count > 0).Select(user => user.Email).ToList();
        var disabled = batch.Where(user => user.Disabled).Select(user => user.Email).ToList();
        return db.Users.WithoutSecondFactor().Where(u => enrolled.Contains(u.Email)).Select(u => u.Email)
            .Union(db.Users.Where(u => u.DisabledAt == null && disabled.Contains(u.Email)).Select(u => u.Email))
            .ToListAsync();
    }

    private static void Count(ImportPlan plan, ImportedUser user)
    {
        var hasPassword = user.PasswordHash != User.NoPassword;
        plan.WithAuthenticator += user.Authenticators.Count > 0 ? 1 : 0;
        plan.WithoutPassword += hasPassword ? 0 : 1;
        plan.Disabled += user.Disabled ? 1 : 0;
        plan.Admins += IsAdmin(user, plan.Options) && !user.Disabled ? 1 : 0;
        if (plan.Samples.Count < MostSamples)
        {
            plan.Samples.Add(
                new ImportSample(user.Email!, user.Name ?? "", user.Roles, hasPassword, user.Authenticators.Count > 0));
        }

        user.Notes.ForEach(text => Note(plan, user.Email!, text));
    }

    private static void Note(ImportPlan plan, string email, string text)
    {
        var note = plan.UserNotes.Find(note => note.Text == text);
        if (note is null)
        {
            plan.UserNotes.Add(note = new UserNote(text));
        }

        note.First.AddRange(note.Count++ < MostSamples ? [email] : []);
    }
}
