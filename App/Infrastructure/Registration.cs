namespace TwoFactorBlazor.Infrastructure;

internal enum Registration
{
    Open,
    InviteOnly,
}
