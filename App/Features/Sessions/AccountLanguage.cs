using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;
using TwoFactorBlazor.Infrastructure.Words;

namespace TwoFactorBlazor.Features.Sessions;

/// <summary>What an account remembers of its owner's language.</summary>
internal sealed class AccountLanguage(SessionGuard guard, Database database)
{
    /// <summary>
    /// A browser's own language counts only if that browser is known to be the owner's. Otherwise an intruder's would
    /// decide the language of the warnings about them.
    /// </summary>
    public static void NoteAtSignIn(User user, Caller caller, bool isOwnBrowser)
    {
        if (isOwnBrowser)
        {
            user.BrowserLanguage = caller.Language ?? user.BrowserLanguage;
        }

        if (caller.HasJustChosenLanguage)
        {
            user.Language = caller.Language;
        }
    }

    public Task<Result> ChooseAsync(Caller caller, Language language) =>
        guard.WriteAsync(caller, Access.AnySession, (_, actor) =>
        {
            actor.User.Language = language.Tag;
            return Task.FromResult(Result.Done);
        });

    /// <summary>What the owner of a new session has chosen, if anything.</summary>
    public async Task<string?> ChosenForAsync(string sessionHash)
    {
        await using var db = database.Open();
        return await db.Sessions.Where(s => s.TokenHash == sessionHash).Select(s => s.User.Language).SingleOrDefaultAsync();
    }
}
