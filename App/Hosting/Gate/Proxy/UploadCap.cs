using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Server.Kestrel.Core.Features;
using TwoFactorBlazor.Features.Gate;
using TwoFactorBlazor.Hosting.Requests;
using TwoFactorBlazor.Hosting.Server;
using TwoFactorBlazor.Infrastructure;

namespace TwoFactorBlazor.Hosting.Gate.Proxy;

/// <summary>
/// Caps the requests with a body that our proxy has open, each of which holds a connection to the app for as long as
/// its sender likes.
/// </summary>
internal sealed class UploadCap(Settings settings, Telemetry telemetry)
{
    public const int MostPerUser = 100;

    private readonly QuotaCounter _open = new();

    /// <summary>False if there is no room. The place is given back when the request ends.</summary>
    public bool TryAdmit(GateRequest request, AppIdentity? user)
    {
        var http = request.Http;
        LiftOurLimits(http, mayStall: user is not null || !request.HasBody);
        if (!request.HasBody)
        {
            return true;
        }

        var quotas = user is null ? Quota.OfStranger(Callers.IpAddressOf(http), settings) : [new Quota($"{user.Id}", MostPerUser)];
        var hasRoom = _open.TryTake(quotas);
        if (!hasRoom)
        {
            telemetry.Refused("TooManyUploads");
            return false;
        }

        http.Response.OnCompleted(() =>
        {
            _open.GiveBack(quotas);
            return Task.CompletedTask;
        });
        return true;
    }

    /// <param name="mayStall">Otherwise Kestrel's least rate holds, so that a few strangers cannot keep the cap full for nothing.</param>
    private static void LiftOurLimits(HttpContext http, bool mayStall)
    {
        if (http.Features.Get<IHttpMaxRequestBodySizeFeature>() is { IsReadOnly: false } body)
        {
            body.MaxRequestBodySize = null;
        }

        if (mayStall)
        {
            http.Features.Get<IHttpMinRequestBodyDataRateFeature>()?.MinDataRate = null;
        }
    }
}
