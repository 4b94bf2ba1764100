namespace TwoFactorBlazor.AspNetCore.Protocol;

/// <summary>Makes hand-offs that a proxy will let through.</summary>
internal sealed class HandOffWriter(TokenSigner signer, PasswordVersions passwords, RosterKeeper roster, ServerClock clock)
{
    private const int LongestToken = 2000;

    public HandOff Prepare(TwoFactorUser user, SessionNote note, TwoFactorPurpose purpose, string origin)
    {
        var copy = roster.View.Copy;
        var listed = ListedUser.Of(user);
        var whole = new HandOff
        {
            // It begins with the time, so that the oldest trips can be told by their names.
            Nonce = $"{clock.AppNow.ToUnixTimeMilliseconds():x12}{RandomTokens.New()}",
            Sub = user.Id,
            Purpose = NameOf(purpose),
            Origin = origin,
            Sid = note.Sid,
            SignedInAt = note.SignedInAt,
            RosterAt = copy.Cursor is null ? null : clock.ToServers(copy.AskedAt),
            AuthTime = note.AuthTime,
            PasswordVersion = passwords.ToSend(note),
            Mark = note.Mark is { } mark ? new MarkClaim(mark.Stamp, mark.Proof, mark.FactorGivenAt) : null,
            Email = listed.Email,
            Name = listed.Name,
            Locale = listed.Locale,
            Roles = listed.Roles,
            Orgs = listed.Orgs,
            RequiredFrom = listed.RequiredFrom,
        };
        return Sign(whole).Length <= LongestToken ? whole : Shorten(whole, copy);
    }

    public string UrlOf(HandOff handOff) => $"{signer.Other}/second-step?handoff={Sign(handOff)}";

    private static HandOff Shorten(HandOff whole, Roster copy) => whole with
    {
        Roles = whole.Roles?.Where(role => RuleNames.OfRole(role).Any(name => copy.RuleNamed(name) is not null)).ToList(),
        Orgs = whole.Orgs?.Where(organisation => copy.RuleNamed(RuleNames.OfOrganisation(organisation.Id)) is not null).ToList(),
        Shortened = true,
    };

    private static string NameOf(TwoFactorPurpose purpose) => purpose switch
    {
        TwoFactorPurpose.StepUp => "step_up",
        TwoFactorPurpose.Security => "security",
        _ => "sign_in",
    };

    private string Sign(HandOff handOff) => signer.Sign(HandOff.Type, handOff, clock.Now);
}
