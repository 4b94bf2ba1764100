namespace TwoFactorBlazor.AspNetCore.Protocol;

internal readonly record struct RuleName(string Text, string Digest)
{
    public static RuleName Of(string text) => new(text, RuleNames.Digest(text));
}

/// <summary>What a judgement needs to know of a user, with all hashing done.</summary>
/// <param name="Key">Of their entry in the roster.</param>
/// <param name="Rules">Those that they would be under, whether or not the roster has them.</param>
/// <param name="RequiredFrom">The app's own deadline.</param>
internal sealed record UserFacts(Guid Key, RuleName[] Rules, double? RequiredFrom)
{
    public static UserFacts Of(string clientId, TwoFactorUser user) => new(
        AccountKey.Of(clientId, user.Id),
        [.. NamesOf(user.GivenRoles, user.Organisations).Select(RuleName.Of)],
        user.RequiredFrom is { } from ? ServerClock.SecondsOf(from) : null);

    /// <summary>If the app says nothing of roles, an import may have given the user any.</summary>
    public static IEnumerable<string> NamesOf(IEnumerable<string>? roles, IEnumerable<TwoFactorOrganisation>? organisations) =>
    [
        RuleNames.Everyone,
        .. roles?.SelectMany(RuleNames.OfRole) ?? [RuleNames.AnyRole],
        .. (organisations ?? []).Select(organisation => RuleNames.OfOrganisation(organisation.Id)),
    ];
}
