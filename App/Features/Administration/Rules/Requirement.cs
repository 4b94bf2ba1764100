namespace TwoFactorBlazor.Features.Administration.Rules;

internal enum Requirement
{
    Optional,
    FromDate,
    Now,
}
