namespace TwoFactorBlazor.Features;

/// <summary>
/// The paths of pages and endpoints. Mail links to them and people bookmark them, so none is ever renamed.
/// </summary>
internal static class Paths
{
    public const string Home = "/";
    public const string Setup = "/setup";
    public const string SignUp = "/sign-up";
    public const string ConfirmEmail = "/confirm-email";
    public const string SignIn = "/sign-in";
    public const string SignInCode = "/sign-in/code";
    public const string ForgotPassword = "/forgot-password";
    public const string ResetPassword = "/reset-password";
    public const string Security = "/security";
    public const string Authenticator = "/security/authenticator";
    public const string Passkey = "/security/passkey";
    public const string CheckUp = "/security/check-up";
    public const string LostFactor = "/security/lost";
    public const string BackupCodes = "/security/backup-codes";
    public const string ChangePassword = "/security/password";
    public const string ChangeEmail = "/security/email";
    public const string ChangeName = "/security/name";
    public const string TurnOff = "/security/turn-off";
    public const string OwnData = "/security/my-data.json";
    public const string DeleteAccount = "/security/delete";
    public const string AskForHelp = "/sign-in/help";
    public const string ConfirmReset = "/reset/confirm";
    public const string ContestReset = "/reset/cancel";
    public const string ConfirmBrowser = "/confirm-browser";
    public const string Invitation = "/invitation";
    public const string Admin = "/admin";
    public const string AdminResets = "/admin/resets";
    public const string AdminUsers = "/admin/users";
    public const string AdminPolicy = "/admin/policy";
    public const string AdminAudit = "/admin/audit";
    public const string AdminApps = "/admin/apps";
    public const string AdminImport = "/admin/import";
    public const string AuditCsv = "/admin/audit/events.csv";
    public const string UsersCsv = "/admin/audit/users.csv";
    public const string GateCheck = "/gate/check";
    public const string GateOpen = "/gate/open";
    public const string GateBack = "/gate/back";
    public const string GateSignOut = "/gate/sign-out";
    public const string GateHeld = "/gate/held";
    public const string GateInterrupted = "/gate/interrupted";
    public const string SecondStep = "/second-step";
    public const string Roster = "/second-step/roster";
    public const string TripCancel = "/second-step/trip/cancel";
    public const string TripSignInAgain = "/second-step/trip/sign-in-again";
    public const string VisitGoOn = "/second-step/go-on";
    public const string VisitCancel = "/second-step/cancel";
    public const string VisitSignInAgain = "/second-step/sign-in-again";
    public const string VisitSignInToTurnOff = "/second-step/sign-in-to-turn-off";
    public const string VisitPrompt = "/second-step/prompt";
    public const string VisitReset = "/second-step/reset";
    public const string VisitConfirmReset = "/second-step/confirm-reset";
    public const string VisitStopped = "/second-step/stopped";
    public const string NotFound = "/not-found";
    public const string Error = "/error";
    public const string StartSession = "/session/start";
    public const string FormToken = "/session/form-token";
    public const string RenewSession = "/session/renew";
    public const string EndSession = "/session/end";
    public const string SetLanguage = "/session/language";

    public static string AdminUser(Guid id) => $"{AdminUsers}/{id}";
}
