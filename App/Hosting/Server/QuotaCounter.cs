using TwoFactorBlazor.Features.Throttling;
using TwoFactorBlazor.Infrastructure;

namespace TwoFactorBlazor.Hosting.Server;

/// <summary>How many of something one owner may have open at once.</summary>
internal sealed record Quota(string Owner, int Size)
{
    private const int ClientsThatFillTheCap = 4;

    /// <summary>Strangers have one cap between them, of which a client address gets a quarter.</summary>
    public static Quota[] OfStranger(string address, Settings settings)
    {
        var most = settings.MaxVisitorCircuits;
        var ofClient = most / ClientsThatFillTheCap * ClientNetwork.SharesOf(address, settings);
        return [new Quota(ClientNetwork.Of(address), ofClient), new Quota("strangers", most)];
    }
}

/// <summary>Counts what is open, by hand: a partitioned rate limiter wakes ten times a second, also on an idle server.</summary>
internal sealed class Places
{
    private readonly Dictionary<Quota, int> _taken = [];

    /// <summary>Takes a place in each quota, or in none.</summary>
    public bool TryTake(Quota[] quotas)
    {
        lock (_taken)
        {
            if (quotas.Any(quota => _taken.GetValueOrDefault(quota) >= quota.Size))
            {
                return false;
            }

            Array.ForEach(quotas, quota => _taken[quota] = _taken.GetValueOrDefault(quota) + 1);
            return true;
        }
    }

    public void GiveBack(Quota[] quotas)
    {
        lock (_taken)
        {
            foreach (var quota in quotas)
            {
                _taken[quota]--;
                if (_taken[quota] == 0)
                {
                    _taken.Remove(quota);
                }
            }
        }
    }
}
