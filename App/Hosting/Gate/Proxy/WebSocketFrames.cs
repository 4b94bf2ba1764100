using System.Buffers.Binary;

namespace TwoFactorBlazor.Hosting.Gate.Proxy;

/// <summary>Follows a WebSocket's bytes (RFC 6455, 5.2) just far enough to tell messages from pings, pongs and closes.</summary>
internal sealed class WebSocketFrames(Action onMessage)
{
    private const int LongestHeader = 14;
    private const byte IsControl = 0x08;
    private const byte IsMasked = 0x80;
    private const int LengthInTwoBytes = 126;
    private const int LengthInEightBytes = 127;

    private readonly byte[] _header = new byte[LongestHeader];
    private int _headerRead;
    private ulong _payloadLeft;

    private int ShortLength => _header[1] & 0x7F;

    private int HeaderLength
    {
        get
        {
            var length = ShortLength switch { LengthInTwoBytes => 2, LengthInEightBytes => 8, _ => 0 };
            var mask = (_header[1] & IsMasked) == 0 ? 0 : 4;
            return 2 + length + mask;
        }
    }

    private ulong PayloadLength => ShortLength switch
    {
        LengthInTwoBytes => BinaryPrimitives.ReadUInt16BigEndian(_header.AsSpan(2)),
        LengthInEightBytes => BinaryPrimitives.ReadUInt64BigEndian(_header.AsSpan(2)),
        var length => (ulong)length,
    };

    public void Read(ReadOnlySpan<byte> bytes)
    {
        while (!bytes.IsEmpty)
        {
            var skipped = (int)Math.Min(_payloadLeft, (ulong)bytes.Length);
            _payloadLeft -= (ulong)skipped;
            bytes = bytes[skipped..];
            if (!bytes.IsEmpty)
            {
                ReadHeader(bytes[0]);
                bytes = bytes[1..];
            }
        }
    }

    private void ReadHeader(byte next)
    {
        _header[_headerRead++] = next;
        if (_headerRead < HeaderLength)
        {
            return;
        }

        _headerRead = 0;
        _payloadLeft = PayloadLength;
        if ((_header[0] & IsControl) == 0)
        {
            onMessage();
        }
    }
}
