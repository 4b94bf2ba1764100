namespace TwoFactorBlazor.Features.Sessions;

/// <summary>What an operation asks of a session, beyond being live.</summary>
[Flags]
internal enum Access
{
    /// <summary>The usual: a user who owes neither enrolment nor proof. <see cref="AnySession"/> asks less.</summary>
    SignedIn = 0,

    /// <summary>Password and second factor were given within the last five minutes.</summary>
    RecentProof = 1,

    /// <summary>Also open to a user who must enrol before anything else.</summary>
    EvenBeforeEnrolment = 2,

    Admin = 4,

    /// <summary>The page asks by itself, so this does not keep the session from going idle.</summary>
    Unattended = 8,

    /// <summary>Also open to a session whose proof the present rules no longer accept.</summary>
    EvenWithWeakProof = 16,

    /// <summary>An admin, or someone on the help desk.</summary>
    Staff = 32,

    /// <summary>For what a linked account leaves to its client: password, address, name, deletion, and our apps.</summary>
    OwnLogin = 64,

    AdminChange = Admin | RecentProof,

    StaffChange = Staff | RecentProof,

    Enrolment = RecentProof | EvenBeforeEnrolment,

    /// <summary>For what gets a user out of either state: giving proof, asking for help, signing out.</summary>
    AnySession = EvenBeforeEnrolment | EvenWithWeakProof,
}
