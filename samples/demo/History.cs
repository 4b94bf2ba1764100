using System.Globalization;
using Microsoft.Data.Sqlite;

namespace Demo;

/// <summary>
/// Makes up the weeks of the rollout for the overview's chart. A server only ever counts today, so this is the one thing that
/// the demo writes straight into its database.
/// </summary>
internal static class History
{
    private const int Days = 54;
    private const int DaysSinceFirstReminder = 17;

    public static void Write(string databaseFile, IReadOnlyList<Person> people)
    {
        using var database = new SqliteConnection(new SqliteConnectionStringBuilder { DataSource = databaseFile, Pooling = false }.ToString());
        database.Open();
        using var transaction = database.BeginTransaction();

        var enrolledToday = people.Count(person => person.Secret is not null);
        for (var daysAgo = 1; daysAgo <= Days; daysAgo++)
        {
            using var insert = database.CreateCommand();
            insert.CommandText = "INSERT INTO AdoptionDays (Day, Users, Enrolled) VALUES ($day, $users, $enrolled)";
            insert.Parameters.AddWithValue("$day", DateTime.UtcNow.AddDays(-daysAgo).ToString("yyyy-MM-dd", CultureInfo.InvariantCulture));
            insert.Parameters.AddWithValue("$users", people.Count);
            insert.Parameters.AddWithValue("$enrolled", (int)(enrolledToday * Progress(daysAgo) / Progress(daysAgo: 0)));
            insert.ExecuteNonQuery();
        }

        transaction.Commit();
    }

    /// <summary>A steady trickle, and a wave around the first reminder.</summary>
    private static double Progress(int daysAgo)
    {
        var trickle = 0.1 + (0.5 * (Days - daysAgo) / Days);
        var wave = 0.4 / (1 + Math.Exp((daysAgo - DaysSinceFirstReminder) / 3.0));
        return trickle + wave;
    }
}
