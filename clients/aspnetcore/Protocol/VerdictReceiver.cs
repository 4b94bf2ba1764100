using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging;
using TwoFactorBlazor.AspNetCore.Holding;
using TwoFactorBlazor.AspNetCore.Http;

namespace TwoFactorBlazor.AspNetCore.Protocol;

/// <summary>Takes the verdict that a browser brings back.</summary>
internal sealed partial class VerdictReceiver(
    Sessions sessions, TwoFactorServer server, TripCookies trips, TokenSignIns tokens, TimeProvider clock, ILogger<VerdictReceiver> log)
{
    public async Task TakeAsync(HttpContext http, Session? session)
    {
        try
        {
            var signed = await server.ReadAsync(http.Request.Query["verdict"].ToString());
            var trip = TripOf(http, signed);
            if (trip.SessionId is null)
            {
                tokens.KeepVerdict(http, signed.Verdict with { Purpose = trip.Purpose });
            }
            else
            {
                await MarkAsync(http, session, trip, signed);
            }

            Responses.Redirect(http, trip.ReturnUrl);
        }
        catch (BadVerdictException fault)
        {
            LogRefused(fault.Message);
            await Responses.FailedVerdictAsync(http);
        }
    }

    private Trip TripOf(HttpContext http, SignedVerdict signed)
    {
        var trip = trips.Spend(http, signed.Nonce) ?? throw new BadVerdictException("Its nonce is spent, too old, or not this browser's.");
        if (trip.UserId != signed.Verdict.UserId)
        {
            throw new BadVerdictException("It is for another user than the one who set out.");
        }

        if (trip.Purpose == TwoFactorPurpose.StepUp && signed.Verdict.FactorGivenAt is null)
        {
            throw new BadVerdictException("It answers a step-up, but no factor was given.");
        }

        return trip;
    }

    private async Task MarkAsync(HttpContext http, Session? session, Trip trip, SignedVerdict signed)
    {
        if (session is null || session.State.Id != trip.SessionId)
        {
            throw new BadVerdictException("The session that set out is no longer this browser's.");
        }

        var user = await sessions.FindUserAsync(http, session);
        if (user?.Id != signed.Verdict.UserId)
        {
            throw new BadVerdictException("It is for another user than the one who is signed in now.");
        }

        await sessions.MarkAsync(http, session, new Mark(clock.GetUtcNow(), signed.Verdict.FactorGivenAt, signed.Resume));
    }

    [LoggerMessage(LogLevel.Warning, "Refused a verdict. {Cause}")]
    private partial void LogRefused(string cause);
}
