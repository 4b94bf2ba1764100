using System.Text.Json;

namespace TwoFactorBlazor.Features.Import.Sources;

/// <summary>
/// Streams values out of JSON that may be too large for memory, or out of one JSON value a line.
/// A value's place is its path, such as <c>users.[].email</c>, and is empty at the top.
/// </summary>
/// <param name="isWanted">Asked about each value near the top. One that is not wanted is looked into.</param>
internal sealed class JsonWalk(TextFile text, Func<string, bool> isWanted, int maxValueBytes = JsonWalk.MaxUserBytes)
{
    public const int MaxUserBytes = 4 * 1024 * 1024;

    private const int DeepestPlace = 4;

    private readonly string[] _path = new string[DeepestPlace + 1];

    private JsonReaderState _state;

    public static IEnumerable<JsonElement> At(TextFile text, string place) =>
        new JsonWalk(text, at => at == place).Values();

    /// <summary>The whole file is read, so that one cut short is noticed.</summary>
    public IEnumerable<JsonElement> Values()
    {
        _state = new(new JsonReaderOptions { AllowTrailingCommas = true, AllowMultipleValues = true, CommentHandling = JsonCommentHandling.Skip });
        using var stream = text.OpenAsUtf8();
        var buffer = new byte[64 * 1024];
        var filled = 0;
        var atEnd = false;
        while (!atEnd)
        {
            if (filled == buffer.Length)
            {
                buffer = Grown(buffer);
            }

            filled += stream.ReadAtLeast(buffer.AsSpan(filled), buffer.Length - filled, throwOnEndOfStream: false);
            atEnd = filled < buffer.Length;

            List<JsonElement> values = [];
            var used = Scan(buffer.AsSpan(0, filled), atEnd, values);
            buffer.AsSpan(used..filled).CopyTo(buffer);
            filled -= used;
            foreach (var value in values)
            {
                yield return value;
            }
        }
    }

    private byte[] Grown(byte[] buffer)
    {
        if (buffer.Length >= maxValueBytes)
        {
            throw new ImportException(ProblemCode.JsonValueTooLarge, maxValueBytes / 1024 / 1024);
        }

        Array.Resize(ref buffer, 2 * buffer.Length);
        return buffer;
    }

    /// <summary>Takes the values that are whole in this block, and returns how many bytes it is done with.</summary>
    private int Scan(ReadOnlySpan<byte> block, bool atEnd, List<JsonElement> values)
    {
        var done = new Utf8JsonReader(block, atEnd, _state);
        try
        {
            var ahead = done;
            while (ahead.Read() && TryTake(ref ahead, values))
            {
                done = ahead;
            }
        }
        catch (JsonException error)
        {
            throw new ImportException(ProblemCode.BrokenJson, (error.LineNumber ?? 0) + 1);
        }
        catch (InvalidOperationException)
        {
            throw new ImportException(ProblemCode.HalfCharacter);
        }

        _state = done.CurrentState;
        return (int)done.BytesConsumed;
    }

    /// <summary>False at a wanted value that goes on in the next block.</summary>
    private bool TryTake(ref Utf8JsonReader reader, List<JsonElement> values)
    {
        var depth = reader.CurrentDepth;
        if (depth > DeepestPlace || reader.TokenType is JsonTokenType.EndObject or JsonTokenType.EndArray)
        {
            return true;
        }

        if (reader.TokenType == JsonTokenType.PropertyName)
        {
            _path[depth - 1] = reader.GetString()!;
            return true;
        }

        if (!isWanted(string.Join('.', _path.AsSpan(0, depth))))
        {
            // An object's first property takes this place in turn.
            _path[depth] = "[]";
            return true;
        }

        if (!JsonElement.TryParseValue(ref reader, out var value))
        {
            return false;
        }

        values.Add(value.Value);
        return true;
    }
}
