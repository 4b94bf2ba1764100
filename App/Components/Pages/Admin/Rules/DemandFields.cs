using TwoFactorBlazor.Components.Common.Tabs;
using TwoFactorBlazor.Features.Administration.Rules;

namespace TwoFactorBlazor.Components.Pages.Admin.Rules;

/// <summary>One demand of a rule as it is typed: a choice, and a date.</summary>
internal sealed class DemandFields
{
    private const int SuggestedDaysAhead = 30;

    private readonly BrowserCalendar _calendar;
    private readonly DateTimeOffset? _savedDeadline;
    private readonly Requirement _firstChoice;
    private readonly string _firstDate;

    public DemandFields(DateTimeOffset? saved, BrowserCalendar calendar, DateTimeOffset now)
    {
        _calendar = calendar;
        _firstChoice = RequirementOf(saved, now);
        _savedDeadline = _firstChoice == Requirement.FromDate ? saved : null;
        _firstDate = calendar.DateOf(_savedDeadline ?? now.AddDays(SuggestedDaysAhead));
        Choice = _firstChoice.ToString();
        Date = _firstDate;
    }

    public string Choice { get; set; }

    public string Date { get; set; }

    public Requirement Requirement => Enum.TryParse<Requirement>(Choice, out var chosen) ? chosen : _firstChoice;

    public bool IsEdited => Requirement != _firstChoice || Date != _firstDate;

    /// <summary>A date that is left alone keeps its moment, which an admin in another time zone may have set.</summary>
    public DateTimeOffset? Deadline =>
        _savedDeadline is not null && Date == _firstDate ? _savedDeadline : _calendar.StartOf(Date);

    public static Requirement RequirementOf(DateTimeOffset? deadline, DateTimeOffset now) => deadline switch
    {
        null => Requirement.Optional,
        _ when deadline > now => Requirement.FromDate,
        _ => Requirement.Now,
    };
}
