using System.Text.RegularExpressions;
using TwoFactorBlazor.Features.Accounts;
using TwoFactorBlazor.Features.Rollout;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Features.Administration.Users;

/// <summary>Whom a bulk change is for: everyone whom a filter finds, or those who were ticked or named.</summary>
/// <param name="Names">Addresses, and linked accounts as <c>CLIENT:ID</c>.</param>
internal sealed partial record BulkSelection(UserFilter? Filter, IReadOnlyList<string> Names)
{
    public IReadOnlyList<Guid> UserIds { get; init; } = [];

    /// <summary>What was pasted and is no address that we could use.</summary>
    public IReadOnlyList<string> Unreadable { get; init; } = [];

    public static BulkSelection Found(UserFilter filter) => new(filter, []);

    public static BulkSelection Ticked(IEnumerable<Guid> userIds) => new(Filter: null, []) { UserIds = [.. userIds] };

    /// <summary>Takes a column of a spreadsheet, or a mail's recipients with their names. Words that are neither an address nor
    /// <c>CLIENT:ID</c> are passed over.</summary>
    public static BulkSelection Pasted(string text)
    {
        List<string> addresses = [];
        List<string> unreadable = [];
        foreach (var word in Separator().Split(text).Where(word => word.Contains('@') || EmailAddress.NormaliseName(word).Refusal is null))
        {
            var isUnreadable = EmailAddress.NormaliseName(word.Trim('\'').TrimEnd('.')).IsRefused(out _, out var address);
            (isUnreadable ? unreadable : addresses).Add(address ?? word);
        }

        return new BulkSelection(Filter: null, [.. addresses.Distinct()]) { Unreadable = unreadable };
    }

    public async Task<IQueryable<User>> FindAsync(AppDb db, Policy policy, DateTimeOffset now)
    {
        if (Filter is not null)
        {
            return await Filter.NarrowAsync(db, Filter.Apply(db, policy, now));
        }

        var ticked = UserIds;
        return ticked.Count > 0 ? db.Users.Where(u => ticked.Contains(u.Id)) : db.KnownAs(Names);
    }

    [GeneratedRegex("""mailto:|[\s,;<>"()\[\]|]""", RegexOptions.IgnoreCase)]
    private static partial Regex Separator();
}
