using System.Runtime.Serialization;
using System.ServiceModel.Channels;
using System.Xml;

[DataContract(Namespace = "urn:samples")]
class Sample
{
    [DataMember] public byte[] Bytes = [0, 1, 254, 255];
    [DataMember] public DateTime[] Dates = [new(638448480001234567, DateTimeKind.Utc), new(638448480001234567, DateTimeKind.Local)];
    [DataMember] public double Double = 0.1f;
    [DataMember] public bool[] Flags = [true, false];
    [DataMember] public float Float = 0.1f;
    [DataMember] public Guid[] Ids = [new("00112233-4455-6677-8899-aabbccddeeff"), Guid.Empty];
    [DataMember] public List<int> Ints = [1, -70000, 3];
    [DataMember] public ulong Large = ulong.MaxValue;
    [DataMember] public string Missing = null;
    [DataMember] public decimal[] Prices = [1.50m, decimal.MinValue];
    [DataMember] public TimeSpan Span = new(937840050001);
    [DataMember] public string Text = "日本語";
}

/// <summary>Messages through the encoder that a net.tcp connection has, one for each direction.</summary>
static class Sessions
{
    static readonly BufferManager Buffers = BufferManager.CreateBufferManager(0, 1 << 20);
    static readonly MessageEncoder Encoder = new BinaryMessageEncodingBindingElement().CreateMessageEncoderFactory().CreateSessionEncoder();
    static readonly DataContractSerializer Serializer = new(typeof(Sample));

    public static void Write()
    {
        foreach (var action in new[] { "urn:first", "urn:first", "urn:second" })
        {
            var message = Message.CreateMessage(MessageVersion.Default, action, new Sample(), Serializer);
            message.Headers.MessageId = new UniqueId("urn:uuid:00112233-4455-6677-8899-aabbccddeeff");
            var hex = Convert.ToHexStringLower(Encoder.WriteMessage(message, int.MaxValue, Buffers));
            Program.Print(new { kind = "message", action, hex });
        }
    }

    public static void Read(string name, byte[] bytes)
    {
        var buffer = Buffers.TakeBuffer(bytes.Length);
        bytes.CopyTo(buffer, 0);
        var message = Encoder.ReadMessage(new ArraySegment<byte>(buffer, 0, bytes.Length), Buffers);
        var (action, id) = (message.Headers.Action, message.Headers.MessageId.ToString());
        var body = Text(message.GetBody<Sample>(Serializer));
        var hex = Program.Brief(Convert.ToHexStringLower(bytes));
        Program.Print(new { kind = "our message", name, hex, action, id, body, expected = Text(new Sample()) });
    }

    static string Text(Sample sample)
    {
        var stream = new MemoryStream();
        Serializer.WriteObject(stream, sample);
        return System.Text.Encoding.UTF8.GetString(stream.ToArray());
    }
}
