using System.Collections;
using System.Globalization;
using TwoFactorBlazor.Features.Import;
using TwoFactorBlazor.Features.Import.Judging;
using TwoFactorBlazor.Features.Import.Updating;

namespace TwoFactorBlazor.Components.Common.Words;

/// <summary>The words for an import's problems and notes, on the command line and on the page. {0} is the first detail.</summary>
internal static class ImportWording
{
    public const string SupabaseQuery =
        "SELECT u.id, u.email, u.email_confirmed_at, u.encrypted_password, u.banned_until, u.deleted_at, "
        + "f.totp_secret, f.factors > 0 AS two_factor, f.factors > 1 AS other_factor "
        + "FROM auth.users u, LATERAL (SELECT count(*) AS factors, max(secret) FILTER (WHERE factor_type = 'totp') AS totp_secret "
        + "FROM auth.mfa_factors WHERE user_id = u.id AND status = 'verified') f";

    private const string DjangoApps = "Django keeps each kind of second factor in an app of its own: authenticators, mail, HOTP, YubiKey, phone, WebAuthn. Users whose app is not in this file arrive without their factor. This leaves no app out: manage.py dumpdata --output users.json";

    public static string Of(Problem problem) => Fill(TextOf(problem.Code), problem.Details);

    public static string Of(Note note) => Fill(TextOf(note.Code), note.First, note.Second);

    /// <summary>Follows the column's name in a sentence.</summary>
    public static string Of(ColumnQuestion question) => Fill(TextOf(question.Why), question.Rival);

    public static string Of(ColumnReading open) => $"Column '{open.Profile.Name}' {Of(open.Question!)}.";

    public static string Of(TableSize table) => Fill(table.Rows == 1 ? "{0} (1 row)" : "{0} ({1:N0} rows)", table.Name, table.Rows);

    public static string Of(Aspects aspect) => aspect switch
    {
        Aspects.Password => "password",
        Aspects.Email => "address",
        Aspects.Authenticators => "second factor",
        Aspects.BackupCodes => "set of backup codes",
        Aspects.Roles => "set of roles",
        Aspects.Ban => "ban",
        _ => throw new ArgumentOutOfRangeException(nameof(aspect)),
    };

    private static string Fill(string text, params object?[] details) =>
        string.Format(CultureInfo.InvariantCulture, text, Array.ConvertAll(details, WordsFor));

    private static object? WordsFor(object? detail) => detail switch
    {
        Problem problem => Of(problem),
        ProblemCode code => Of(new Problem(code)),
        Aspects aspect => Of(aspect),
        Obstacle obstacle => TextOf(obstacle),
        TableSize table => Of(table),
        UserField field => ColumnChoice.NameOf(field),
        IEnumerable<ColumnReading> open => string.Join(' ', open.Select(Of)),
        IEnumerable list and not string => string.Join(", ", list.Cast<object>().Select(WordsFor).DefaultIfEmpty("none")),
        _ => detail,
    };

    private static string TextOf(ProblemCode code) => code switch
    {
        // The file as a whole
        ProblemCode.Unreadable => "The file cannot be read: {0}",
        ProblemCode.Pipe => "The file is read more than once, so it cannot be a pipe. Save it first.",
        ProblemCode.TooLarge => "The file is larger than 1 GB. Split it, and import the parts one by one.",
        ProblemCode.Empty => "The file is empty.",
        ProblemCode.OldSpreadsheet => "This is an .xls file, or a spreadsheet with a password. Save it as .xlsx or CSV, without one.",
        ProblemCode.Gzip => "This is a gzip archive. Unpack it first.",
        ProblemCode.WrongEncoding => "The file is not valid {0} text. Save it as UTF-8 (in Excel, as 'CSV UTF-8'), or name its encoding. Excel's plain CSV is windows-1252 in Western Europe and the Americas, and windows-1250 in Central Europe.",
        ProblemCode.ZeroBytes => "The file has zero bytes in its text. Take them out or, if it is UTF-16 without a byte-order mark, name its encoding: utf-16 or utf-16BE.",
        ProblemCode.UnknownEncoding => "That is not the name of an encoding. Use one such as utf-8, windows-1251 or shift_jis.",
        ProblemCode.NoUsers => "The file has no users.",
        ProblemCode.TooManyUsers => "The file has more than 1,000,000 users. Split it, and import the parts one by one.",
        ProblemCode.TooManyColumns => "The users have more than {0:N0} different fields. Import on the command line, with --ignore for those that are not needed, such as '{1}'.",
        ProblemCode.TooManyValues => "User {0} has more than {1:N0} values, which no user has.",
        ProblemCode.FileChanged => "The file has changed since it was checked.",
        ProblemCode.AnotherSystem => "{0} of the {1} users whose ids are here have another address and another password, so this seems to be another table or system. Import it without --update, and ignore its id column.",
        ProblemCode.KindNotRead => "This is {0}, which is not read. Make a CSV file with the columns email, name, roles, password_hash, totp_secret and disabled.",
        ProblemCode.KindNotReadForClient => "This is {0}, which is not read. Make a CSV file with the columns id, email, name, roles, totp_secret and backup_codes.",

        // Options, and the run
        ProblemCode.TableWithoutDatabase => "--table chooses a table of a SQLite database, and this file is none. Leave the option out.",
        ProblemCode.MalformedMap => "--map '{0}' is not of the form COLUMN=field. The fields are: {1}.",
        ProblemCode.MapTakesNoValues => "--map '{0}': only disabled and active take values after a colon.",
        ProblemCode.NoPublicUrl => "Invitations need TwoFactor:PublicUrl, the address that their links lead to.",
        ProblemCode.WhomNotSaid => "Say whom the file is for: the users of a client ({0}), or people who sign in here.",
        ProblemCode.NoAdminRole => "Nobody in the file has the role '{0}', whose members were to become admins.",
        ProblemCode.UnknownClient => "There is no client '{0}' in TwoFactor:Clients. It has: {1}.",
        ProblemCode.OwnAccountsWithClient => "--own-accounts cannot be used with --client: a file is for one or the other.",
        ProblemCode.InviteWithClient => "--invite cannot be used with --client: a linked account has no password here.",
        ProblemCode.HashConfigWithClient => "--hash-config cannot be used with --client: passwords stay with the client.",
        ProblemCode.AdminRoleWithClient => "--admin-role cannot be used with --client: a linked account is never an admin.",
        ProblemCode.BadRows => "Some rows have problems. Mend them, or skip those rows.",
        ProblemCode.NoLongerAdmin => "You are no longer an admin.",
        ProblemCode.Interrupted => "{0} Run the import again to carry on.",
        ProblemCode.OnlyOnCommandLine => "This can set an account's id, password or address, which no admin may. Use 'twofactor import' on the server.",

        // Tables and workbooks
        ProblemCode.NoHeader => "The file is of no kind that we read, or is a table without a header: none of its first {0} rows has a column named {1}. Add a header, or export JSON.",
        ProblemCode.RowMisaligned => "The row does not line up with the header. Have the database write CSV instead.",
        ProblemCode.RowCutShort => "The file ends in the middle of this row. If it is whole, end it with a line break.",
        ProblemCode.TooManyCells => "The row has more cells than the header. A value that contains the separator needs quotes around it.",
        ProblemCode.TooFewCells => "The row has fewer cells than the header: it has {0}, and the header {1}. An empty cell needs its separator too.",
        ProblemCode.RowBroken => "The row seems to be broken over two lines. A value with a line break needs quotes around it.",
        ProblemCode.RowWithoutSeparator => "The row has no separator, so it may be a remark and not a user. Remove it, or give it all its cells.",
        ProblemCode.RowTooWide => "Row {0} has more than {1:N0} cells or {2:N0} characters, which no list of users has.",
        ProblemCode.OpenQuote => "Row {0} has a quote that is never closed in its own row, so the rows after it cannot be told apart.",
        ProblemCode.CellTooLong => "Row {0} has a cell of more than {1} characters. A quote may not be closed.",
        ProblemCode.DamagedWorkbook => "This spreadsheet is damaged or cut short. Save it again, as .xlsx or CSV.",
        ProblemCode.NoWorkbook => "This is an archive, or a spreadsheet that is not .xlsx. Unpack it, or save it as .xlsx or CSV.",
        ProblemCode.WorkbookTooLarge => "The spreadsheet unpacks to more than 100 MB, or more than {0} times its size. Save it as CSV.",
        ProblemCode.SheetTooLarge => "A sheet reaches as far as cell {0}, which is too far. Delete stray cells and formats, or save it as CSV.",
        ProblemCode.CellWithoutValue => "Cell {0} holds an error, or a formula that was never worked out. Mend it in the spreadsheet, and save that again.",

        // Databases
        ProblemCode.DamagedDatabase => "This SQLite file is damaged, or cannot be opened. {0}",
        ProblemCode.NoTables => "This database has no tables.",
        ProblemCode.NoTableWithIds => "This database has no table of users with an id. It has: {0}. Choose one.",
        ProblemCode.NoTableWithEmails => "This database has no table of users with an address. It has: {0}. Choose one.",
        ProblemCode.SeveralUserTables => "This database has several tables of users: {0}. Choose one.",
        ProblemCode.NoSuchUserTable => "This database has no table '{1}'. It has users in: {0}. Choose one.",
        ProblemCode.NoSuchTable => "This database has no table '{1}'. It has: {0}. Choose one.",

        // JSON, and vendors' exports
        ProblemCode.BrokenJson => "The JSON is broken or cut short at line {0}. Export it again.",
        ProblemCode.JsonValueTooLarge => "One value in the JSON is larger than {0} MB.",
        ProblemCode.HalfCharacter => "The JSON has a text with half a Unicode character. Export it again.",
        ProblemCode.NoUserList => "This JSON has no users. It needs a list of objects, or one object a line, each with an {0}.",
        ProblemCode.SeveralUserLists => "This JSON has several lists of users, {0} and {1}. Put each in a file of its own.",
        ProblemCode.NotAUser => "This entry is not a user.",
        ProblemCode.UnknownAuth0Hash => "Only a bcrypt, Argon2 or PBKDF2 hash without a separate salt can be carried over.",
        ProblemCode.SeveralUserModels => "This dump has several models of users: {0}. Dump again, with --exclude for each but the one in AUTH_USER_MODEL.",
        ProblemCode.OtherEpoch => "The authenticator counts its time from another start (t0) than 1970.",
        ProblemCode.NoHashConfig => "Firebase's passwords need the project's hash parameters. Its console shows them under Authentication, Users, Password hash parameters.",
        ProblemCode.UnknownFirebaseHash => "Only Firebase's own SCRYPT hashes can be carried over.",
        ProblemCode.DamagedHashConfig => "The hash parameters lack a valid {0}. Copy all of hash_config from the Firebase console.",
        ProblemCode.RedactedHash => "The hash or its salt is missing, damaged or redacted. Export as an owner of the project.",
        ProblemCode.EmptyRealm => "This realm has no users. Keycloak's admin console leaves them out, and an export to a folder puts them in other files; use kc.sh export --realm NAME --file FILE",
        ProblemCode.SeveralRealms => "The file holds these realms: {0}. Choose one.",
        ProblemCode.NotAKeycloakUser => "This entry is not a Keycloak user.",
        ProblemCode.NotCredentials => "This is not a list of credentials.",
        ProblemCode.UnknownKeycloakHash => "The password hash is not PBKDF2, Argon2 or bcrypt.",
        ProblemCode.DamagedCredential => "A credential's secret or its parameters are missing or damaged. Export with kc.sh export, which includes them.",

        // What an export does not show
        ProblemCode.SupabaseHidesFactors => $"Supabase keeps second factors in another table, and bans in banned_until. This file lacks one of them. Export this instead: {SupabaseQuery};",
        ProblemCode.DjangoHidesFactors => $"This file shows no second factors. {DjangoApps}",
        ProblemCode.WordPressHidesFactors => "WordPress's plugins keep second factors in wp_usermeta or in tables of their own, and this file shows none. docs/import-sources.md has a query that adds them.",
        ProblemCode.Auth0HashesHideFactors => "Auth0's export of hashes shows neither second factors nor who is blocked. Add mfa_factors and blocked to each user.",
        ProblemCode.Auth0JobHidesFactors => "This export from Auth0 does not show second factors. Export the field multifactor too.",
        ProblemCode.ClerkHidesFactors => "Clerk's export shows neither who is banned nor who gets codes by text message. Add the columns banned and two_factor_enabled from its API's list of users.",
        ProblemCode.FirebaseHidesFactors => "Nobody in this file has mfaInfo, which auth:export leaves out before firebase-tools 15.22.4. Export again as JSON with that version or a later one.",
        ProblemCode.EntraHidesFactors => "Entra's list of users does not show second factors. Add a column other_factor, with yes for those who have one.",
        ProblemCode.GoogleHidesFactors => "This list from Google Workspace lacks the column 2sv Enrolled or Status. Download all its columns.",
        ProblemCode.DjangoHidesConfirmation => "Django does not record who has confirmed their address.",
        ProblemCode.SupabaseHidesConfirmation => "Without email_confirmed_at, Supabase's export does not show who has confirmed their address.",
        ProblemCode.ConfirmationNotSaid => "{0} If people could type any address, they must count as unconfirmed.",

        // Columns
        ProblemCode.NoSuchColumn => "The file has no column '{0}'. It has: {1}.",
        ProblemCode.FactorsIgnored => "Column '{0}' tells who has a second factor, so it cannot be ignored for a client. Map it to other_factor and use --skip-invalid: those whose factor does not come over are then blocked until a reset.",
        ProblemCode.NoIdColumn => "A linked account needs an id, the exact text that its client sends as sub, and the file has no such column. It has: {0}. If it is one of these, use --map 'COLUMN=id'.",
        ProblemCode.OpenColumns => "{0}",

        // Why a column is open
        ProblemCode.MayHoldPasswords => "may hold passwords",
        ProblemCode.MayHoldSalts => "may hold the passwords' salts. A hash with a separate salt is not read: if the hashes need it, ignore them too, and invite the users",
        ProblemCode.MayHoldFactors => "may hold second factors or their settings",
        ProblemCode.MayHoldEncryptedFactors => "may hold second factors, and looks encrypted. Only the old app has the key, so the old app must export the secrets decrypted",
        ProblemCode.MayHoldBans => "may say whose account is disabled",
        ProblemCode.HasRival => "could mean the same as '{0}'",
        ProblemCode.SpeaksOfFactorsOrBans => "has values that speak of second factors or bans",
        ProblemCode.MayHoldSecrets => "may hold passwords or second factors",
        ProblemCode.UnmatchedPart => "is another part of the file, which may tell of second factors or bans. We cannot match it to the users, so join it to them first, or else ignore it",
        ProblemCode.EmptyForSome => "is empty for some users. They arrive enabled, unless you map it to active with the values that mean so",
        ProblemCode.MayHoldEmails => "may hold the users' addresses",
        ProblemCode.OnForNobody => "is on for nobody, although some have a secret. Map it to two_factor to leave all secrets out, or ignore it to carry all over",

        // A row's address, id and name
        ProblemCode.NoEmail => "There is no email address.",
        ProblemCode.NoEmailForUsername => "There is no email address for the user name '{0}'.",
        ProblemCode.BadEmail => "This is not an email address that we can use.",
        ProblemCode.RoundedId => "A spreadsheet has probably rounded this id. Export again, and do not save the file from one.",
        ProblemCode.IdOrUsernameNotOneLine => "An id or user name must be one line of at most {0} characters.",
        ProblemCode.NameTooLong => "The name is longer than {0} characters.",
        ProblemCode.NoId => "There is no id. It must be the exact text that the client sends as sub.",
        ProblemCode.ChangedId => "A spreadsheet has probably changed this id. Export again, and do not save the file from one.",
        ProblemCode.BinaryId => "This id is binary. Export it as the text that the client sends as sub.",
        ProblemCode.IdNotOneLine => "An id must be one line of at most {0} characters.",
        ProblemCode.IdTaken => "This id was imported before with another address, and stays that account's for good. If it is the same person, skip the row, or bring the address over with --update on the command line. Only if the file is from another system, ignore this column.",
        ProblemCode.SameEmail => "Row {0} has the same address.",
        ProblemCode.SameId => "Row {0} has the same id.",
        ProblemCode.SameOldId => "Row {0} has the same id. If this column is not the users' id, ignore it.",

        // Its password
        ProblemCode.UnknownHash => "This is not a whole hash of a kind that we read: bcrypt, Argon2, PBKDF2, scrypt or phpass, as ASP.NET Core Identity, Django, WordPress, Werkzeug or Better Auth write them. To import without passwords, ignore the column.",
        ProblemCode.NoHash => "This is not a whole hash of a kind that we read: bcrypt, Argon2, PBKDF2, scrypt or phpass, as ASP.NET Core Identity, Django, WordPress, Werkzeug or Better Auth write them. If the column holds what users type, map it to plain_password. To import without passwords, ignore the column.",
        ProblemCode.HashRefused => "{0}",
        ProblemCode.SeparateSalt => "A hash with a separate salt is not read. To import without passwords, ignore the column.",
        ProblemCode.TwoHashes => "The user has two different password hashes.",
        ProblemCode.HashAsPassword => "This looks like a hash. Taken as a password, it would let in whoever has the file.",
        ProblemCode.PasswordTooLong => "The password is longer than {0} characters.",
        ProblemCode.Placeholder => "This is a placeholder, such as ${{…}} or __…__, and not the value itself. Export from the running server.",

        // Its second factor
        ProblemCode.OtherFactor => "The user's second factor cannot be carried over: only an authenticator app (TOTP) can, with its secret. To import such users without it, ignore this column.",
        ProblemCode.OtherFactorOfClient => "The user's second factor cannot be carried over: only an authenticator app (TOTP) can, with its secret.",
        ProblemCode.WrongDigits => "The authenticator must have {0} to {1} digits.",
        ProblemCode.WrongPeriod => "The authenticator must have {0} to {1} seconds a code.",
        ProblemCode.TooManyBackupCodes => $"There are more than {FactorJudge.MostBackupCodes} backup codes.",
        ProblemCode.BackupCodesWithoutSecret => "The user has backup codes, but there is no authenticator secret to carry over.",
        ProblemCode.UnclearSwitch => "Write yes or no, true or false, or 1 or 0.",
        ProblemCode.ParameterForSome => "Only some of the user's authenticators have a value for {0}. Give each one.",
        ProblemCode.TooManyAuthenticators => "The user has more than {0} authenticators.",
        ProblemCode.ChangedBackupCodes => "A spreadsheet has probably changed these codes, by rounding them or dropping a first zero. Export again without saving from one.",
        ProblemCode.BadBackupCode => "A backup code must be in plain text: 6 to 8 digits, or 8 to 24 letters and digits. Hashed or encrypted codes cannot be carried over.",
        ProblemCode.EncryptedSecret => "The secret is encrypted. Only the old app has the key, so the old app must export the secrets decrypted.",
        ProblemCode.SecretLooksHex => "The secret looks like hex. If it is, map its column to totp_secret_hex.",
        ProblemCode.SecretNotHex => "The secret is not hex. It may be encrypted. Only the old app has the key, so the old app must export the secrets decrypted.",
        ProblemCode.SecretNotBase32 => "The secret is not Base32 (A to Z, 2 to 7). It may be encrypted. Only the old app has the key, so the old app must export the secrets decrypted.",
        ProblemCode.WrongSecretLength => "The secret must have 80 to 1,024 bits. It may have been cut short.",
        ProblemCode.UnusualSecretLength => "These bytes are not of a secret's usual length. It may be encrypted. Only the old app has the key, so the old app must export the secrets decrypted.",
        ProblemCode.NotTotp => "Only time-based authenticators (TOTP) can be carried over.",
        ProblemCode.WrongAlgorithm => "The authenticator's algorithm must be SHA1, SHA256 or SHA512.",

        // Its ban
        ProblemCode.UnknownStatus => "We do not know this status. Map the column to active, with the values that let a user in.",
        ProblemCode.BadDate => "This is not a date that we can read. Write it as 2030-12-31.",
        ProblemCode.UnclearBan => "Write yes or no, true or false, or 1 or 0. Or map the column to active or disabled, with the values that mean so.",

        // An export of ours
        ProblemCode.LaterVersion => "This export is from a later version of TwoFactorBlazor. Upgrade first.",
        ProblemCode.OptionsWithOwnExport => "An export of ours is imported whole, with its linked accounts and admins. Leave out --client, --update, --admin-role, --map and --ignore.",
        ProblemCode.DamagedRule => "A rule in the export is damaged. Export again.",
        ProblemCode.TooManyRules => "With the export's, more than {0} roles would have a rule. Remove some here first.",
        ProblemCode.UnknownClientInExport => "The client of account {0} is not in TwoFactor:Clients. Set it up first, with the same Id.",
        ProblemCode.MissingValue => "A value is missing, or of the wrong kind.",
        ProblemCode.DamagedValue => "The value is damaged.",
        ProblemCode.BadName => "A name is empty or too long.",
        ProblemCode.ExportedIdNotOneLine => "An id or user name must be one short line.",
        ProblemCode.LinkedWithoutId => "A linked account needs its client's id for it.",
        ProblemCode.LinkedWithRights => "A linked account is never staff, and has no password here.",
        ProblemCode.DamagedHash => "The hash is damaged, or of no kind that we write.",
        ProblemCode.DamagedSecret => "An authenticator's secret was damaged in the old installation. Take it out of the file, and have the user enrol again.",
        ProblemCode.TooManyPasskeys => "The user has more than {0} passkeys.",
        ProblemCode.DamagedPasskey => "A passkey is damaged.",
        ProblemCode.DamagedBackupCodes => "The codes must be bcrypt hashes with one salt.",
        ProblemCode.SamePasskey => "Row {0} has the same passkey.",
        _ => throw new ArgumentOutOfRangeException(nameof(code)),
    };

    private static string TextOf(NoteCode code) => code switch
    {
        // On the file
        NoteCode.SheetsNotRead => "Only the sheet '{0}' is read, and not these: {1}.",
        NoteCode.ChosenTable => "The users are those of the table {0}.",
        NoteCode.TablesNotRead => "These tables also tell of people, roles or passwords, and are not read: {0}.",
        NoteCode.DatabaseMayLackChanges => "If this file was copied while the old app was running, its newest users and authenticators may be missing. Stop that app first.",
        NoteCode.ModelsNotRead => "These models are not read: {0}.",
        NoteCode.WordPressHidesRoles => "WordPress keeps roles in wp_usermeta, under wp_capabilities, so these users arrive without any. docs/import-sources.md has a query that adds them.",
        NoteCode.FederatedUsers => "Federated users who are left out, because their addresses and passwords are in another directory: {0}.",
        NoteCode.EmailsCountAsUnconfirmed => "{0} They count as unconfirmed, unless you say otherwise with --addresses confirmed.",
        NoteCode.ExportWithoutRules => "This export is in the first format, which holds no rules. Export again with this version, or set the roles' deadlines under Policy before you let users in.",
        NoteCode.PasskeysNeedSameHost => "Passkeys work only under the host that they were made for, which is that of {0}.",
        NoteCode.RulesComeOver => "These roles get the export's rule, or keep what is stricter here: {0}.",
        NoteCode.DjangoAppsMayBeMissing => DjangoApps,

        // On a user's row
        NoteCode.EmailUnconfirmed => "The address is not confirmed. The user confirms it by a mailed link before their first sign-in.",
        NoteCode.BadLanguage => "The language is left out, because it is no tag such as de or pt-BR.",
        NoteCode.BadEmailLeftOut => "The address is left out, because it is not one that we can use.",
        NoteCode.UnconfirmedEmailLeftOut => "The address is left out, because it is not confirmed.",
        NoteCode.BanStaysWithFactor => "The ban stays the client's. The account is not disabled here, and keeps its authenticator.",
        NoteCode.BanStaysWithoutEmail => "The ban stays the client's. The account is not disabled here, but has no address, and so gets no reminders, until it signs in.",
        NoteCode.PlainPassword => "The file holds the password in plain text. It is hashed here; delete the file afterwards.",
        NoteCode.FactorNeverOn => "Two-factor sign-in was never switched on, as '{0}' is empty, so the secret is left out.",
        NoteCode.FactorOff => "Two-factor sign-in is marked as off, so the secret is left out.",
        NoteCode.OtherFactorsLeftOut => "The authenticator app is carried over, but the user's other second factors are not.",
        NoteCode.BackupCodesLeftOut => "The backup codes stay behind, and the user is offered new ones at their next sign-in. {0}",
        NoteCode.BannedByRole => "The account arrives disabled, because it has a role such as Banned.",
        NoteCode.PasskeysLeftOut => "Passkeys are left out, because they belong to the old site's domain.",
        NoteCode.UnnamedGroup => "A group is left out, because the dump does not name it. Dump auth.group too.",
        NoteCode.UndefinedGroups => "The roles that the user's groups give are left out, because this file does not define those groups. An export to a folder has them in the realm's file. For one file with both, use kc.sh export --realm NAME --file FILE",
        NoteCode.PasswordChangeDropped => "Keycloak would have asked for a new password. Here the present one goes on working.",

        // On their account here
        NoteCode.Deleted => "The account was imported before and has been deleted, so it is not brought back.",
        NoteCode.NotFromThisRow => "The account was not imported from this row, so it stays as it is. If it was made here by the same person, give it their id with 'users link'. If this run moves it to another address, run the file once more.",
        NoteCode.LessProtected => "The account is already here and stays as it is, although only the file gives it an authenticator or disables it. Disable it here, or have it enrol.",
        NoteCode.IdNotGiven => "The account does not get the file's id: it has another, or was not imported from this row.",
        NoteCode.HasNoOldId => "The account was imported without an old id, and gets none from a later file. Give it its id with 'users link'.",
        NoteCode.HasOtherEmail => "The account was imported before, and has another address now.",
        NoteCode.Blocked => "The user's second factor does not come over, so the account is blocked until a reset, or until an import brings that factor.",
        NoteCode.LinkedDeleted => "The account has been deleted here, so it is not brought back.",
        NoteCode.LostFactor => "The account stays without a second factor, although the file gives it one: its factor was turned off, reset or deleted here. Have it enrol.",
        NoteCode.PasskeysOfOtherAccount => "A hand-off has made the account anew, so its passkeys cannot come over.",
        NoteCode.StaysEnabled => "The account is already here and stays enabled, although the export disables it.",

        // On an update
        NoteCode.EmailChanges => "The address changes.",
        NoteCode.PasswordChanges => "The password changes.",
        NoteCode.PasswordGoes => "The password is taken away.",
        NoteCode.FactorChanges => "The second factor changes.",
        NoteCode.FactorGoes => "Two-factor sign-in is turned off.",
        NoteCode.BackupCodesChange => "The backup codes change.",
        NoteCode.BackupCodesGo => "The backup codes are taken away.",
        NoteCode.BanComes => "The account is disabled.",
        NoteCode.BanGoes => "The ban is lifted.",
        NoteCode.RolesStay => "Some roles differ from the file's and stay, because they were given or taken here.",
        NoteCode.DifferenceStays => "The {0} differs from the file's and stays, because {1}.",
        NoteCode.NoLongerInFile => "The account was imported, but is no longer in the file. It stays as it is: disable or delete it.",
        _ => throw new ArgumentOutOfRangeException(nameof(code)),
    };

    private static string TextOf(Obstacle obstacle) => obstacle switch
    {
        Obstacle.ChangedHere => "it was changed here",
        Obstacle.InUse => "a second factor has been used here",
        Obstacle.NoColumn => "the file has no column for it",
        Obstacle.NoneUsable => "the file has none that we can use",
        Obstacle.EmailTaken => "another account has the file's",
        Obstacle.FactorNotPassed => "a linked account takes a new one only once it has passed its factor",
        Obstacle.Unconfirmed => "the file's was never confirmed",
        Obstacle.LastFactor => "an update never removes a linked account's last one",
        Obstacle.Staff => "an update never changes an admin or the help desk",
        _ => throw new ArgumentOutOfRangeException(nameof(obstacle)),
    };
}
