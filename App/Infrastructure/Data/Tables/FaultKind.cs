namespace TwoFactorBlazor.Infrastructure.Data.Tables;

/// <summary>What shows that a client's fault is mended. Stored by name.</summary>
internal enum FaultKind
{
    /// <summary>A later hand-off that is taken.</summary>
    HandOff,

    /// <summary>A later download of the roster.</summary>
    Connection,

    /// <summary>Nothing: it concerns only some logins or processes, so the others' success does not.</summary>
    PartOfApp,
}
