using Microsoft.EntityFrameworkCore;

namespace TwoFactorBlazor.Infrastructure.Data.Tables;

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

    /// <summary>For after a change of name or address.</summary>
    public static async Task RenewAsync(AppDb db, User user)
    {
        // Through the tracker, so that one write may renew them twice.
        await db.SaveChangesAsync();
        var stored = await db.SearchWords.Where(w => w.UserId == user.Id).ToListAsync();
        var wanted = Of(user).ToList();
        db.RemoveRange(stored.ExceptBy(wanted.Select(w => w.Word), w => w.Word).ToList());
        db.AddRange(wanted.ExceptBy(stored.Select(w => w.Word), w => w.Word).ToList());
    }

    public static IEnumerable<SearchWord> Of(User user)
    {
        // Of an id, only the part that a search for it tries first. A UUID has five.
        var id = In(User.SearchKeyOf(user.ExternalId ?? "")).MaxBy(part => part.Length);
        var names = User.SearchKeyOf($"{user.LoginName} {user.Name} {SearchText.SplitAtApostrophes(user.Name)} {user.Username}");
        var text = $"{names} {user.Email} {user.WaitingEmail} {id}";
        return In(text).Select(word => new SearchWord { Word = word, UserId = user.Id });
    }
}
