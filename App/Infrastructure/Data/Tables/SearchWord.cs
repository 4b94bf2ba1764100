using Microsoft.EntityFrameworkCore;

namespace TwoFactorBlazor.Infrastructure.Data;

/// <summary>A word of a user's name or address, so that a search for its beginning needs no scan.</summary>
[PrimaryKey(nameof(Word), nameof(UserId))]
internal sealed class SearchWord
{
    public required string Word { get; init; }
    public Guid UserId { get; init; }

    /// <summary>The migration that filled this table splits at the same characters.</summary>
    public static IEnumerable<string> In(string lowerCaseText) =>
        lowerCaseText
            .Split([' ', '.', '@', '-', '_', '+', ',', '\'', '('], StringSplitOptions.RemoveEmptyEntries)
            .Distinct();

    public static IEnumerable<SearchWord> Of(User user)
    {
        // Of an id, only the part that a search for it tries first. A UUID has five.
        var id = In(User.SearchKeyOf(user.ExternalId ?? "")).MaxBy(part => part.Length);
        var text = $"{user.Email} {user.NameKey} {User.SearchKeyOf(user.Username ?? "")} {id}";
        return In(text).Select(word => new SearchWord { Word = word, UserId = user.Id });
    }
}
