using TwoFactorBlazor.Infrastructure.Data.Tables;

namespace TwoFactorBlazor.Features.Administration.Rules;

/// <summary>A role's rule as an admin has filled it in.</summary>
internal sealed record RuleDraft(
    Requirement Requirement,
    DateTimeOffset? Date,
    int? GraceDays,
    Requirement Passkey = Requirement.Optional,
    DateTimeOffset? PasskeyDate = null,
    bool ForbidsTrust = false)
{
    public const int MaxGraceDays = 365;

    public bool DemandsPasskey => Passkey != Requirement.Optional;

    public bool DemandsAnything => Requirement != Requirement.Optional || DemandsPasskey;

    public Refusal? FlawAt(DateTimeOffset now)
    {
        if (DemandsAnything && GraceDays is null or < 0 or > MaxGraceDays)
        {
            return new Refusal(Reason.GraceInvalid, Limit: MaxGraceDays);
        }

        if (LacksFutureDate(Requirement, Date, now) || LacksFutureDate(Passkey, PasskeyDate, now))
        {
            return new Refusal(Reason.DateNotInFuture);
        }

        return null;
    }

    public void ApplyTo(Role role, DateTimeOffset now)
    {
        if (DemandsAnything)
        {
            role.GraceDays = GraceDays.GetValueOrDefault();
        }

        role.RequiredFrom = DeadlineOf(Requirement, Date, role.RequiredFrom, now);
        role.PasskeyRequiredFrom = DeadlineOf(Passkey, PasskeyDate, role.PasskeyRequiredFrom, now);
        role.ForbidsTrust = ForbidsTrust;
    }

    private static bool LacksFutureDate(Requirement requirement, DateTimeOffset? date, DateTimeOffset now) =>
        requirement == Requirement.FromDate && (date is null || date <= now);

    private static DateTimeOffset? DeadlineOf(
        Requirement requirement, DateTimeOffset? date, DateTimeOffset? saved, DateTimeOffset now) =>
        requirement switch
        {
            Requirement.Optional => null,
            Requirement.FromDate => date,

            // A deadline that has passed stays, or saving again would cut short the grace of those who joined since.
            Requirement.Now when saved is not null && saved < now => saved,
            _ => now,
        };
}
