using System.Net;
using TwoFactorBlazor.Infrastructure.Data;

namespace TwoFactorBlazor.Infrastructure;

internal enum Registration
{
    Open,
    InviteOnly,
}
