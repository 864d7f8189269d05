// Serves a folder of .asmx files on loopback through Mono's ASP.NET runtime.
using System;
using System.IO;
using System.Linq;
using System.Net;
using System.Reflection;
using System.Threading;
using System.Web;
using System.Web.Hosting;

static class Program
{
    static void Main(string[] args)
    {
        var site = (Site)ApplicationHost.CreateApplicationHost(typeof(Site), "/", args[0]);
        site.Listen(int.Parse(args[1]));
    }
}

public class Site : MarshalByRefObject
{
    public void Listen(int port)
    {
        // .NET Framework runs on Windows, where indented XML has CRLF line ends.
        const BindingFlags hidden = BindingFlags.NonPublic | BindingFlags.Static;
        typeof(Environment).GetField("nl", hidden).SetValue(null, "\r\n");
        typeof(TextWriter).GetField("s_coreNewLine", hidden).SetValue(null, new[] { '\r', '\n' });
        var listener = new HttpListener();
        listener.Prefixes.Add($"http://127.0.0.1:{port}/");
        listener.Start();
        Console.WriteLine($"listening on http://127.0.0.1:{port}/");
        while (true)
        {
            var context = listener.GetContext();
            ThreadPool.QueueUserWorkItem(_ => HttpRuntime.ProcessRequest(new Exchange(context)));
        }
    }
}

class Exchange : HttpWorkerRequest
{
    readonly HttpListenerRequest request;
    readonly HttpListenerResponse response;
    readonly MemoryStream body = new MemoryStream();
    readonly string path;
    readonly int fileEnd;

    public Exchange(HttpListenerContext context)
    {
        request = context.Request;
        response = context.Response;
        path = request.Url.LocalPath;
        var extension = path.IndexOf(".asmx", StringComparison.OrdinalIgnoreCase);
        fileEnd = extension < 0 ? path.Length : extension + ".asmx".Length;
        path = SpellAsOnDisk(path.Substring(0, fileEnd)) + path.Substring(fileEnd);
    }

    // Windows finds a file in any letter case.
    static string SpellAsOnDisk(string file) => Directory.GetFiles(HttpRuntime.AppDomainAppPath)
        .Select(found => "/" + Path.GetFileName(found))
        .FirstOrDefault(found => found.Equals(file, StringComparison.OrdinalIgnoreCase)) ?? file;

    public override string GetUriPath() => path;
    public override string GetFilePath() => path.Substring(0, fileEnd);
    public override string GetPathInfo() => path.Substring(fileEnd);
    public override string GetFilePathTranslated() => MapPath(GetFilePath());
    public override string GetAppPath() => "/";
    public override string GetAppPathTranslated() => HttpRuntime.AppDomainAppPath;
    public override string MapPath(string url) => Path.Combine(GetAppPathTranslated(), url.TrimStart('/'));
    public override string GetQueryString() => request.RawUrl.Split(new[] { '?' }, 2).ElementAtOrDefault(1) ?? "";
    public override string GetRawUrl() => request.RawUrl;
    public override string GetHttpVerbName() => request.HttpMethod;
    public override string GetHttpVersion() => "HTTP/" + request.ProtocolVersion;
    public override string GetRemoteAddress() => request.RemoteEndPoint.Address.ToString();
    public override int GetRemotePort() => request.RemoteEndPoint.Port;
    public override string GetLocalAddress() => request.LocalEndPoint.Address.ToString();
    public override int GetLocalPort() => request.LocalEndPoint.Port;
    public override string GetKnownRequestHeader(int index) => request.Headers[GetKnownRequestHeaderName(index)];
    public override string GetUnknownRequestHeader(string name) => request.Headers[name];
    public override string[][] GetUnknownRequestHeaders() => request.Headers.AllKeys
        .Where(name => GetKnownRequestHeaderIndex(name) < 0)
        .Select(name => new[] { name, request.Headers[name] }).ToArray();
    public override int ReadEntityBody(byte[] buffer, int size) => request.InputStream.Read(buffer, 0, size);

    public override void SendStatus(int code, string description) => response.StatusCode = code;
    public override void SendKnownResponseHeader(int index, string value) =>
        SendUnknownResponseHeader(GetKnownResponseHeaderName(index), value);
    public override void SendUnknownResponseHeader(string name, string value)
    {
        if (name != "Content-Length" && name != "Transfer-Encoding") response.AppendHeader(name, value);
    }
    public override void SendResponseFromMemory(byte[] data, int length) => body.Write(data, 0, length);
    public override void SendResponseFromFile(string file, long offset, long length) =>
        body.Write(File.ReadAllBytes(file), (int)offset, (int)length);
    public override void SendResponseFromFile(IntPtr handle, long offset, long length) =>
        throw new NotSupportedException();
    public override void FlushResponse(bool finalFlush) { }
    public override void EndOfRequest()
    {
        try { response.Close(body.ToArray(), true); }
        catch (Exception) { response.Abort(); } // The client has gone.
    }
}
