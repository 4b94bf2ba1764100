using TwoFactorBlazor.Features.Endings;
using TwoFactorBlazor.Features.Gate;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;
using TwoFactorBlazor.Tests.Features.SecondStep;

namespace TwoFactorBlazor.Tests.Features.Endings;

/// <summary>
/// An account that has a row in every table that lets anybody in, and what each occasion does to those tables.
/// </summary>
public sealed class WhatEndsTests : SecondStepTest
{
    private const string SignIns = "AppSessions AppTickets BrowserGrants Challenges FamiliarBrowsers Links PendingAuthenticators PendingSignIns Sessions Tickets";
    private const string Factors = "Authenticators BackupCodes BackupCodeSets Passkeys";
    private const string Reset = "Links Resets";

    /// <summary>A linked account's stamp and void time are columns of its login. The void time for all is its client's.</summary>
    private const string LinkedSignIns = "ClientLogins Visits";

    /// <summary>
    /// No row of these lets anybody in by being held. Any other table, such as a new one, must be ended by some
    /// occasion.
    /// </summary>
    private static readonly string[] _grantNothing =
    [
        "AdoptionDays", "AuditEvents", "ClientRecords", "DeletedLinkedAccounts", "DeletedUsers", "FormerMemberships", "ImportBaselines",
        "ImportRecords", "Memberships", "PasswordLogins", "PendingUpgrades", "Reminders", "Roles", "SearchWords", "SpentHandOffs",
        "StoredKeys", "Users", "WebhookCursors",
    ];

    private static readonly Dictionary<Occasion, string> _tablesChanged = new()
    {
        [Occasion.CookieReplaced] = "AppSessions AppTickets",
        [Occasion.OneSessionEnded] = "Links",
        [Occasion.OtherSessionsEnded] = SignIns,
        [Occasion.FactorRemoved] = SignIns,
        [Occasion.DemandedPasskeyAdded] = SignIns,
        [Occasion.TwoFactorTurnedOn] = SignIns,
        [Occasion.TwoFactorTurnedOff] = $"{SignIns} {Factors}",
        [Occasion.PasswordChanged] = $"{SignIns} {Reset} Passkeys Strikes",
        [Occasion.ClientPasswordChanged] = SignIns,
        [Occasion.AddressClaimed] = Reset,
        [Occasion.ClientRuleLeft] = "",
        [Occasion.AccountCreated] = "Strikes",
        [Occasion.AddressChanged] = $"{Reset} Strikes",
        [Occasion.ResetDone] = $"{SignIns} {Factors} Strikes",
        [Occasion.PasswordsUnlocked] = "Strikes",
        [Occasion.CodesUnlocked] = "BrowserGrants Strikes",
        [Occasion.RulesAboutToChange] = "FamiliarBrowsers Sessions",
        [Occasion.AdminRightsChanged] = $"{Reset} Challenges FamiliarBrowsers PendingSignIns Sessions Tickets",
        [Occasion.Disabled] = $"{SignIns} {Reset}",
        [Occasion.Deleted] = $"{Reset} Outbox",
        [Occasion.Gone] = $"{Reset} Outbox",
        [Occasion.Erased] = "Outbox Resets",
        [Occasion.EverybodySignedOut] = $"{SignIns} {Reset} ClientRecords",
        [Occasion.BackupRestored] = $"{SignIns} {Reset} Outbox ClientRecords",
    };

    [Fact]
    public async Task Every_table_is_either_ended_by_some_occasion_or_known_to_grant_nothing()
    {
        var tables = await Site.DbAsync(db =>
            Task.FromResult(db.Model.GetRelationalModel().Tables.Select(table => table.Name).ToList()));

        var ended = _tablesChanged.Values.Append(LinkedSignIns).SelectMany(names => names.Split(' ', StringSplitOptions.RemoveEmptyEntries));

        Assert.Equal(tables.Order(), ended.Union(_grantNothing).Order());
    }

    [Fact]
    public async Task Each_occasion_ends_rows_of_just_its_tables()
    {
        var (user, by) = await AccountWithEverythingAsync();

        foreach (var occasion in Enum.GetValues<Occasion>())
        {
            var changed = await TablesChangedAsync(db => EndAsync(db, occasion, user, by));

            var expected = _tablesChanged[occasion].Split(' ', StringSplitOptions.RemoveEmptyEntries).Distinct().Order();
            Assert.Equal(
                $"{occasion}: {string.Join(' ', expected)}",
                $"{occasion}: {string.Join(' ', changed.Order())}");
        }
    }

    [Fact]
    public async Task What_ends_other_sign_ins_ends_a_linked_accounts_visits_and_marks_and_nothing_else_does()
    {
        var max = await ProtectedAsync();
        await InSettingsAsync(max);
        var user = await RowOfAsync(max);

        foreach (var occasion in Enum.GetValues<Occasion>().Except([Occasion.ClientRuleLeft]))
        {
            var changed = await TablesChangedAsync(db => EndAsync(db, occasion, user, Initiator.CommandLine));

            var expected = _tablesChanged[occasion].Contains(SignIns, StringComparison.Ordinal) ? LinkedSignIns : "";
            var ended = changed.Select(table => table == "ClientRecords" ? "ClientLogins" : table);
            Assert.Equal($"{occasion}: {expected}", $"{occasion}: {string.Join(' ', LinkedSignIns.Split(' ').Intersect(ended))}");
        }
    }

    [Fact]
    public async Task No_occasion_of_one_account_touches_another()
    {
        var (_, by) = await AccountWithEverythingAsync();
        var bea = await NewPersonAsync("bea@example.com");
        var other = (await Site.AllAsync<User>()).Single(user => user.Id == bea.Id);

        foreach (var occasion in Enum.GetValues<Occasion>())
        {
            Assert.Empty(await TablesChangedAsync(db => Get<Revoker>().EndAsync(db, occasion, other, by)));
        }
    }

    private Task EndAsync(AppDb db, Occasion occasion, User user, Initiator by) =>
        occasion is Occasion.EverybodySignedOut or Occasion.BackupRestored
            ? Get<Revoker>().EndForEverybodyAsync(db, occasion, Initiator.CommandLine)
            : Get<Revoker>().EndAsync(db, occasion, user, by);

    private async Task<(User User, Initiator By)> AccountWithEverythingAsync()
    {
        var (_, admin) = await AdminAsync();
        var (max, mine) = await EnrolledAsync();
        await mine.AddPasskeyAsync(new SecurityKey()).Succeeds();
        await (await NewBrowser().TrustAsync(max)).SignInAsync(max);
        await mine.OpenAppAsync().Succeeds();
        await Get<AppTickets>().IssueAsync(mine, Site.Settings.Apps[0], "binding").Succeeds();
        await Get<AuthenticatorEnrolment>().StartAsync(mine).Succeeds();
        await Get<EmailChange>().RequestAsync(mine, "new@example.com").Succeeds();
        await Get<Reauthentication>().BeginPasskeyAsync(mine).Succeeds();
        await (await NewBrowser().AtCodeStepAsync(max)).GiveCodeAsync(max.NextCode()).Succeeds();
        await (await NewBrowser().AtCodeStepAsync(max)).GiveCodeAsync(max.WrongCode());
        await NewBrowser().GivePasswordAsync(max, "wrong");
        await Get<ResetDesk>().StartAsync(admin, max.Id, "Lost phone", passwordLostToo: false).Succeeds();
        await Site.ExecuteAsync("UPDATE Roles SET ForbidsTrust = true");
        await Get<Database>().WriteAsync(db => BrowserGrants.GiveAsync(db, max.Id, "another browser", GrantKind.OwnGuesses, Now));

        var actor = (await Get<SessionGuard>().RequireAsync(mine, Access.SignedIn)).Value();
        return (actor.User, actor.Initiator);
    }

    /// <summary>The tables in which a row was changed or deleted. It is all rolled back.</summary>
    private async Task<List<string>> TablesChangedAsync(Func<AppDb, Task> change)
    {
        await using var db = Get<Database>().Open();
        await using var transaction = await db.Database.BeginTransactionAsync();
        var before = await RowsAsync(db);

        await change(db);
        await db.SaveChangesAsync();

        return [.. before.Except(await RowsAsync(db)).Select(row => row.Table).Distinct()];
    }

    private static async Task<List<(string Table, string Values)>> RowsAsync(AppDb db)
    {
        List<(string, string)> rows = [];
        foreach (var table in db.Model.GetRelationalModel().Tables)
        {
            await using var select = db.Database.GetDbConnection().CreateCommand();
            select.CommandText = $"SELECT * FROM \"{table.Name}\"";
            await using var reader = await select.ExecuteReaderAsync();
            while (await reader.ReadAsync())
            {
                var values = Enumerable.Range(0, reader.FieldCount).Select(reader.GetValue);
                rows.Add((table.Name, string.Join('|', values)));
            }
        }

        return rows;
    }
}
