namespace TwoFactorBlazor.Features.Import;

/// <summary>What an admin should know of an import, although it stops nothing.</summary>
internal enum NoteCode
{
    // On the file
    SheetsNotRead,
    ChosenTable,
    TablesNotRead,
    DatabaseMayLackChanges,
    ModelsNotRead,
    WordPressHidesRoles,
    FederatedUsers,
    EmailsCountAsUnconfirmed,
    ExportWithoutRules,
    PasskeysNeedSameHost,
    RulesComeOver,
    DjangoAppsMayBeMissing,

    // On a user's row
    EmailUnconfirmed,
    BadLanguage,
    BadEmailLeftOut,
    UnconfirmedEmailLeftOut,
    BanStaysWithFactor,
    BanStaysWithoutEmail,
    PlainPassword,
    FactorNeverOn,
    FactorOff,
    OtherFactorsLeftOut,
    BackupCodesLeftOut,
    BannedByRole,
    PasskeysLeftOut,
    UnnamedGroup,
    UndefinedGroups,
    PasswordChangeDropped,

    // On their account here
    Deleted,
    NotFromThisRow,
    LessProtected,
    IdNotGiven,
    HasNoOldId,
    HasOtherEmail,
    Blocked,
    LinkedDeleted,
    LostFactor,
    PasskeysOfOtherAccount,
    StaysEnabled,

    // On an update
    EmailChanges,
    PasswordChanges,
    PasswordGoes,
    FactorChanges,
    FactorGoes,
    BackupCodesChange,
    BackupCodesGo,
    BanComes,
    BanGoes,
    RolesStay,
    DifferenceStays,
    NoLongerInFile,
}
