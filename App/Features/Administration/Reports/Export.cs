using System.Globalization;
using System.Text;
using CsvHelper;
using CsvHelper.Configuration;
using TwoFactorBlazor.Infrastructure.Audit;

namespace TwoFactorBlazor.Features.Administration.Reports;

/// <summary>A CSV file that is read from the database while it is written.</summary>
/// <param name="record">Audits how it ended.</param>
internal sealed class Export(string[] header, IAsyncEnumerable<object?[]> rows, Func<AuditOutcome, Task> record)
{
    private static readonly CsvConfiguration _safeInSpreadsheets = new(CultureInfo.InvariantCulture)
    {
        // An apostrophe goes before text that a spreadsheet would run as a formula.
        InjectionOptions = InjectionOptions.Escape,
        ShouldQuote = _ => true,
    };

    /// <summary>One that breaks off is recorded as failed, since a part of it may have left.</summary>
    public async Task WriteAsync(Stream destination, CancellationToken ct)
    {
        var outcome = AuditOutcome.Failed;
        try
        {
            await WriteRowsAsync(destination, ct);
            outcome = AuditOutcome.Succeeded;
        }
        finally
        {
            await record(outcome);
        }
    }

    private async Task WriteRowsAsync(Stream destination, CancellationToken ct)
    {
        // The byte-order mark is what makes Excel read UTF-8.
        await using var text = new StreamWriter(
            destination,
            new UTF8Encoding(encoderShouldEmitUTF8Identifier: true),
            leaveOpen: true);
        await using var csv = new CsvWriter(text, _safeInSpreadsheets, leaveOpen: true);
        await foreach (var row in rows.Prepend(header).WithCancellation(ct))
        {
            foreach (var value in row)
            {
                csv.WriteField(Cell(value));
            }

            await csv.NextRecordAsync();
        }
    }

    private static string Cell(object? value) => value switch
    {
        DateTimeOffset time => time.UtcDateTime.ToString("yyyy-MM-dd'T'HH:mm:ss.fff'Z'", CultureInfo.InvariantCulture),
        bool flag => flag ? "yes" : "no",
        _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
    };
}
