using System.Text.Json;

namespace TwoFactorBlazor.Features.Import;

/// <summary>Streams one array out of a JSON object that may be too large for memory.</summary>
internal sealed class JsonArrays(TextFile text, string name)
{
    private const int MaxItemSize = 32 * 1024 * 1024;

    private JsonReaderState _state =
        new(new JsonReaderOptions { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip });
    private bool _inside;

    /// <summary>
    /// The items of the top-level property. The whole file is read, so that one cut short is noticed.
    /// </summary>
    public IEnumerable<JsonElement> Items()
    {
        using var stream = text.OpenAsUtf8();
        var buffer = new byte[64 * 1024];
        var filled = 0;
        var atEnd = false;
        while (!atEnd)
        {
            if (filled == buffer.Length)
            {
                Array.Resize(
                    ref buffer,
                    filled < MaxItemSize ? 2 * filled : throw new ImportException(
                        "One value in the JSON is larger than 32 MB."));
            }

            filled += stream.ReadAtLeast(buffer.AsSpan(filled), buffer.Length - filled, throwOnEndOfStream: false);
            atEnd = filled < buffer.Length;
            List<JsonElement> items = [];
            var used = Scan(buffer.AsSpan(0, filled), atEnd, items);
            buffer.AsSpan(used..filled).CopyTo(buffer);
            filled -= used;
            foreach (var item in items)
            {
                yield return item;
            }
        }
    }

    /// <summary>Takes the items that are whole in this block, and returns how many bytes it is done with.</summary>
    private int Scan(ReadOnlySpan<byte> block, bool atEnd, List<JsonElement> items)
    {
        var reader = new Utf8JsonReader(block, atEnd, _state);
        try
        {
            for (var ahead = reader; ahead.Read(); reader = ahead)
            {
                if (ahead is { CurrentDepth: 1, TokenType: JsonTokenType.PropertyName })
                {
                    _inside = ahead.ValueTextEquals(name);
                }
                else if (_inside && ahead.CurrentDepth == 2)
                {
                    if (!JsonElement.TryParseValue(ref ahead, out var item))
                    {
                        break;
                    }

                    items.Add(item.Value);
                }
            }
        }
        catch (JsonException error)
        {
            throw new ImportException(
                $"The JSON is broken or cut short at line {error.LineNumber + 1}. Export it again.",
                error);
        }

        _state = reader.CurrentState;
        return (int)reader.BytesConsumed;
    }
}
