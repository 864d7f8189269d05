// What JavaScriptSerializer's source needs from the rest of System.Web.Extensions.
using System.Reflection;

namespace System.Web.Resources
{
    // Only whether a call fails is recorded, so the messages do not matter.
    static class AtlasWeb
    {
        public const string
            JSON_ArrayTypeNotSupported = "", JSON_BadEscape = "", JSON_CannotConvertObjectToType = "",
            JSON_CannotCreateListType = "", JSON_CannotSerializeMemberGeneric = "",
            JSON_CircularReference = "", JSON_DepthLimitExceeded = "", JSON_DeserializerTypeMismatch = "",
            JSON_DictionaryTypeNotSupported = "", JSON_ExpectedOpenBrace = "", JSON_IllegalPrimitive = "",
            JSON_InvalidArrayEnd = "", JSON_InvalidArrayExpectComma = "", JSON_InvalidArrayExtraComma = "",
            JSON_InvalidArrayStart = "", JSON_InvalidEnumType = "", JSON_InvalidMaxJsonLength = "",
            JSON_InvalidMemberName = "", JSON_InvalidObject = "", JSON_InvalidRecursionLimit = "",
            JSON_MaxJsonLengthExceeded = "", JSON_NoConstructor = "", JSON_StringNotQuoted = "",
            JSON_UnterminatedString = "", JSON_ValueTypeCannotBeNull = "";
    }
}

namespace System.Web.Util
{
    static class AppSettings { public const int MaxJsonDeserializerMembers = int.MaxValue; }
    static class Debug { public static void Assert(bool condition, string message = null) { } }

    // No case has half of a surrogate pair.
    static class Utf16StringValidator { public static string ValidateString(string text) => text; }
}

namespace System.Web
{
    static class SR
    {
        public const string CollectionCountExceeded_JavaScriptObjectDeserializer = "";
        public static string GetString(string name, object argument) => name;
    }

    static class SecurityUtils
    {
        public static object FieldInfoGetValue(FieldInfo field, object target) => field.GetValue(target);
        public static object MethodInfoInvoke(MethodInfo method, object target, object[] arguments) => method.Invoke(target, arguments);
    }
}
