// What the reference source's UriTemplate needs from the rest of System.ServiceModel.
using System.Collections.Specialized;

namespace System.Runtime {
  static class Fx {
    public static void Assert(string message) { }
    public static void Assert(bool condition, string message) { }
  }

  static class UrlUtility {
    public static NameValueCollection ParseQueryString(string query) => Web.HttpUtility.ParseQueryString(query);
    public static string UrlDecode(string text, Text.Encoding encoding) => Web.HttpUtility.UrlDecode(text, encoding);
    public static string UrlEncode(string text, Text.Encoding encoding) => Web.HttpUtility.UrlEncode(text, encoding);
  }
}

namespace System.ServiceModel {
  // record.sh adds the names of its messages.
  static partial class SR {
    public static string GetString(string name, params object[] values) => name;
  }

  static class DiagnosticUtility {
    public static class ExceptionUtility {
      public static Exception ThrowHelperError(Exception error) => error;
      public static Exception ThrowHelperArgumentNull(string name) => new ArgumentNullException(name);
      public static Exception ThrowHelperArgument(string name, string message) => new ArgumentException(message, name);
    }
  }
}

namespace System.ServiceModel.Channels {
  public class HttpRequestMessageProperty {
    public Net.WebHeaderCollection Headers;
  }
}
