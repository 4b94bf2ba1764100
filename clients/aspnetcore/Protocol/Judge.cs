namespace TwoFactorBlazor.AspNetCore.Protocol;

internal enum Standing
{
    SignedOut,
    Held,

    /// <summary>It passes, but its next page load goes to the server for the prompt.</summary>
    PromptDue,
    Passes,
    Marked,
}

/// <summary>The protocol's table: the first row that fits decides.</summary>
internal static class Judge
{
    private const int PromptWithin = 5 * 60;

    public static bool IsLetIn(this Standing standing) => standing is not (Standing.SignedOut or Standing.Held);

    public static Standing Session(SessionNote note, UserFacts user, in RosterView roster)
    {
        var own = OwnSession(note, user, roster);
        if (note.Impersonation is not { } impersonation)
        {
            return own;
        }

        // The staff member's mark proves nothing about the user whom they act as.
        return own.IsLetIn() && roster.Now < impersonation.Until ? Standing.Passes : Standing.SignedOut;
    }

    private static Standing OwnSession(SessionNote note, UserFacts user, in RosterView roster)
    {
        var entry = roster.Copy.EntryOf(user);
        var isVoid = note.SignedInAt < roster.Copy.Void || (note.SignedInAt < entry.Void && note.Sid != entry.Spared);
        if (entry.IsDisabled || isVoid)
        {
            return Standing.SignedOut;
        }

        if (note.Mark?.IsGood(user, entry, roster) == true)
        {
            return Standing.Marked;
        }

        var deadline = roster.Copy.DeadlineOf(user);
        if (!roster.Stands || entry.HasFactorOrIsBlocked || deadline <= roster.Now)
        {
            return Standing.Held;
        }

        if ((note.AuthTime ?? 0) < entry.Void)
        {
            return Standing.Held;
        }

        var hasJustSignedIn = roster.Now - note.SignedInAt <= PromptWithin;
        return deadline is not null && hasJustSignedIn && !note.WasPrompted && roster.IsAnswering ? Standing.PromptDue : Standing.Passes;
    }
}
