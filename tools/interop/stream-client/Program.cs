// Microsoft's WCF client with streams and MTOM. It prints what it saw as JSON.
//   files SIZE NAME=URL...      calls IFiles at each address
//   documents SIZE NAME=URL...  stores a file in the documents service, and fetches it
//   upload|download SIZE NAME=URL  moves one stream, for the check at full scale
using System.Security.Cryptography;
using System.ServiceModel;
using System.ServiceModel.Channels;
using System.Text.Json;

var size = long.Parse(args[1]);
var seen = new Dictionary<string, object>();
foreach (var target in args.Skip(2).Select(each => each.Split('=', 2)))
{
    var (name, url) = (target[0], target[1]);
    seen[name] = args[0] switch
    {
        "documents" => Documents(Open<IProjectDocumentFiles>(name, url)),
        "upload" => Open<IFiles>(name, url).Upload(Upload()).Summary,
        "download" => Digest(Open<IFiles>(name, url).Download(new DownloadRequest { Size = size }).Data),
        _ => name.EndsWith(" xml") ? XmlFiles(Open<IXmlFiles>(name, url)) : Files(Open<IFiles>(name, url)),
    };
}
Console.WriteLine(JsonSerializer.Serialize(seen));

UploadRequest Upload() => new() { Name = "plan é.pdf", Thumbnail = Pattern.Bytes(768), Data = new Pattern(size) };
Parcel NewParcel() => new() { Label = "a", Large = Pattern.Bytes(768), Small = Pattern.Bytes(767) };
string Describe(Parcel p) => $"{p.Label} {Digest(new MemoryStream(p.Large))} {Digest(new MemoryStream(p.Small))}";
string Received(DownloadReply reply) => $"{reply.Length} {Digest(reply.Data)}";

object XmlFiles(IXmlFiles files) => new
{
    upload = files.Upload(Upload()).Summary,
    download = Received(files.Download(new DownloadRequest { Size = size })),
    swap = Describe(files.Swap(NewParcel())),
};

object Files(IFiles files)
{
    var upload = files.Upload(Upload()).Summary;
    var download = Received(files.Download(new DownloadRequest { Size = size }));
    var swap = Describe(files.Swap(NewParcel()));
    var echo = Digest(files.Echo(new Pattern(1000)));
    var empty = Digest(files.Echo(new Pattern(0)));
    files.Notify(new Pattern(size));
    string refused = null;
    try { files.Refuse(new Pattern(size)); }
    catch (FaultException<string> fault) { refused = fault.Detail; }
    var broken = false;
    try { Digest(files.Download(new DownloadRequest { Size = size, FailAt = 300_000 }).Data); }
    catch (Exception) { broken = true; }
    return new { upload, download, swap, echo, empty, refused, broken };
}

object Documents(IProjectDocumentFiles files)
{
    var file = files.UploadFile(new FileUpload { CardId = 2, FileName = "é.bin", Content = new Pattern(size) }).File;
    var back = files.DownloadFile(new FileKey { FileId = file.Id });
    return $"{back.FileName} {back.FileSize} {Digest(back.Content)}";
}

static string Digest(Stream stream)
{
    using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
    var buffer = new byte[65536];
    long total = 0;
    using (stream)
    {
        for (int count; (count = stream.Read(buffer)) > 0; total += count) hash.AppendData(buffer, 0, count);
    }
    return $"{total} {Convert.ToHexStringLower(hash.GetHashAndReset())}";
}

static T Open<T>(string name, string url)
{
    const long most = long.MaxValue;
    const int buffered = int.MaxValue;
    const TransferMode streamed = TransferMode.Streamed;
    Binding binding = name.Split(' ')[0] switch
    {
        "text" => new BasicHttpBinding { TransferMode = streamed, MaxReceivedMessageSize = most },
        "buffered" => new BasicHttpBinding { MaxReceivedMessageSize = buffered },
        "mtom" => new BasicHttpBinding { MessageEncoding = WSMessageEncoding.Mtom, TransferMode = streamed, MaxReceivedMessageSize = most },
        "ws" => new WSHttpBinding(SecurityMode.None) { MaxReceivedMessageSize = buffered },
        "ws-mtom" => new WSHttpBinding(SecurityMode.None) { MessageEncoding = WSMessageEncoding.Mtom, MaxReceivedMessageSize = buffered },
        "binary" => new NetHttpBinding { TransferMode = streamed, MaxReceivedMessageSize = most },
        "tcp" => new NetTcpBinding(SecurityMode.None) { TransferMode = streamed, MaxReceivedMessageSize = most },
        "tcp-buffered" => new NetTcpBinding(SecurityMode.None) { MaxReceivedMessageSize = buffered },
        _ => throw new ArgumentException(name),
    };
    if (binding is NetTcpBinding)
    {
        // The default of 8 KiB is also the socket's buffer, which stalls TCP on Linux's loopback.
        var custom = new CustomBinding(binding);
        custom.Elements.Find<TcpTransportBindingElement>().ConnectionBufferSize = 256 * 1024;
        binding = custom;
    }
    binding.SendTimeout = TimeSpan.FromMinutes(10);
    return new ChannelFactory<T>(binding, new EndpointAddress(url)).CreateChannel();
}

/// <summary>The bytes of `pattern` in src/streams/files.ts.</summary>
class Pattern(long size) : Stream
{
    long at;

    public static byte[] Bytes(int count) => Enumerable.Range(0, count).Select(i => (byte)(i % 251)).ToArray();

    static readonly byte[] cycle = Bytes(65536 + 251);

    public override int Read(byte[] buffer, int offset, int count)
    {
        count = (int)Math.Min(Math.Min(count, 65536), size - at);
        Array.Copy(cycle, at % 251, buffer, offset, count);
        at += count;
        return count;
    }

    public override bool CanRead => true;
    public override bool CanSeek => false;
    public override bool CanWrite => false;
    public override long Length => throw new NotSupportedException();
    public override long Position { get => at; set => throw new NotSupportedException(); }
    public override void Flush() { }
    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();
    public override void SetLength(long value) => throw new NotSupportedException();
    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();
}
