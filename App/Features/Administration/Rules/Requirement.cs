namespace TwoFactorBlazor.Features.Administration;

internal enum Requirement
{
    Optional,
    FromDate,
    Now,
}
