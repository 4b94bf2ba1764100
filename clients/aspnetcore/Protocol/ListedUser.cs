namespace TwoFactorBlazor.AspNetCore.Protocol;

/// <summary>What a hand-off and the directory both say of a user, without the texts that the server would refuse as too long.</summary>
internal sealed record ListedUser(
    string Sub, string? Email, string? Name, string? Locale, IReadOnlyList<string>? Roles, IReadOnlyList<TwoFactorOrganisation>? Orgs, double? RequiredFrom)
{
    public static ListedUser Of(TwoFactorUser user) => new(
        user.Id,
        IfItFits(user.ConfirmedEmail),
        IfItFits(user.Name),
        IfItFits(user.Locale),
        user.GivenRoles?.Select(IfItFits).OfType<string>().ToList(),
        user.Organisations?.Select(organisation => organisation with { Name = IfItFits(organisation.Name) ?? organisation.Id }).ToList(),
        user.RequiredFrom is { } from ? ServerClock.SecondsOf(from) : null);

    private static string? IfItFits(string? text) => text is { Length: > 0 and <= Message.LongestText } ? text : null;
}
