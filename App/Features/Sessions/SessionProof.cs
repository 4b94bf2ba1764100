using Microsoft.EntityFrameworkCore;
using TwoFactorBlazor.Infrastructure.Data;
using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Features.Sessions;

internal static class SessionProof
{
    /// <summary>Past the tracker, since the same write may go on to end the session.</summary>
    public static Task RecordGivenAsync(this AppDb db, Actor actor, Given given) =>
        db.Sessions.Where(s => s.Id == actor.SessionId).ExecuteUpdateAsync(set => set.SetProperty(s => s.Given, given));
}
