namespace TwoFactorBlazor.Hosting.Server;

/// <summary>Counts what is open, by hand: a partitioned rate limiter wakes ten times a second, also on an idle server.</summary>
internal sealed class QuotaCounter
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
