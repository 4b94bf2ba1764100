using TwoFactorBlazor.Components.Common.Words;
using TwoFactorBlazor.Features.Import.Updating;

namespace TwoFactorBlazor.Tests.Features.Import;

[Trait("Database", "Sqlite")]
public sealed class ImportWordingTests
{
    [Fact]
    public void Every_problem_has_words_of_its_own()
    {
        var words = Enum.GetValues<ProblemCode>().Select(code => ImportWording.Of(new Problem(code, code.ToString(), 2, 3)));

        Assert.Distinct(words);
    }

    [Fact]
    public void Every_note_and_obstacle_has_words_of_its_own()
    {
        var notes = Enum.GetValues<NoteCode>().Select(code => new Note(code, 1, 2));
        var obstacles = Enum.GetValues<Obstacle>().Select(obstacle => new Note(NoteCode.DifferenceStays, Aspects.Ban, obstacle));

        Assert.Distinct(notes.Concat(obstacles).Select(ImportWording.Of));
    }
}
