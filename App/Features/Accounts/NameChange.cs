using TwoFactorBlazor.Features.Sessions;
using TwoFactorBlazor.Infrastructure.Audit;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Features.Accounts;

internal sealed class NameChange(SessionGuard guard, AuditLog audit)
{
    public Task<Result> ChangeAsync(Caller caller, string typedName) =>
        guard.WriteAsync(caller, Access.OwnLogin, async (db, actor) =>
        {
            if (TypedLine.Name(typedName).IsRefused(out var refusal, out var name))
            {
                return refusal;
            }

            var user = actor.User;
            if (name == user.Name)
            {
                return Result.Done;
            }

            user.Name = name;
            user.NameKey = User.SearchKeyOf(name);
            await SearchWord.RenewAsync(db, user);

            // Without the names, because the log outlives the account.
            await audit.RecordAsync(db, AuditKind.NameChanged, user.Id, caller);
            return Result.Done;
        });
}
