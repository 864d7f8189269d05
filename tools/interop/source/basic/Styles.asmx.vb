' The twin of ../../asmx/services/Styles.asmx, so it must give that one's recorded answers.
Imports System.Runtime.InteropServices
Imports System.Web.Services.Protocols
Imports System.Xml.Serialization

Public Class Order
    Public Id As Integer
    Public Property Note As String
End Class

<WebService(Name:="StyleGallery", Namespace:=Styles.Home, Description:="Every <b>style</b> of operation & more.")>
<WebServiceBinding(ConformsTo:=WsiProfiles.None)>
Public Class Styles
    Public Const Home As String = "http://example.com/" & "styles"

    ''' <summary>Adds two numbers.</summary>
    <WebMethod(Description:="Adds x & y.")>
    Public Function Add(x As Integer, y As Integer) As Integer
        Return Math.Max(x + y, Integer.MinValue)
    End Function

    <WebMethod(MessageName:="AddThree")>
    Public Function Add(x As Integer, y As Integer, z As Integer) As Integer
        Return x + y + z
    End Function

    <WebMethod>
    Public Sub [Nothing]()
    End Sub

    <WebMethod, SoapDocumentMethod(OneWay:=True)>
    Public Sub Notify(code As Integer)
    End Sub

    <WebMethod>
    Public Function Divide(x As Integer, y As Integer, <Out> ByRef remainder As Integer) As Integer
        remainder = x Mod y
        Return x \ y
    End Function

    <WebMethod>
    Public Sub Swap(ByRef left As String, ByRef right As String)
        Dim kept = left
        left = right
        right = kept
    End Sub

    <WebMethod, SoapDocumentMethod(ParameterStyle:=SoapParameterStyle.Bare)>
    Public Function EchoBare(<XmlElement("order")> value As Order) As Order
        Return value
    End Function

    <WebMethod, SoapDocumentMethod(ParameterStyle:=SoapParameterStyle.Bare)>
    Public Function EchoBareArray(lines As String()) As String()
        Return lines
    End Function

    <WebMethod, SoapDocumentMethod(ParameterStyle:=SoapParameterStyle.Bare)>
    Public Function BareAdd(first As Integer, second As Integer) As <XmlElement("sum", Namespace:="urn:example:sums")> Integer
        Return first + second
    End Function

    <WebMethod, SoapDocumentMethod(ParameterStyle:=SoapParameterStyle.Bare)>
    Public Sub BareNothing()
    End Sub

    <WebMethod>
    <SoapDocumentMethod("urn:example:custom-action", RequestElementName:="Ask", RequestNamespace:="urn:example:in",
        ResponseElementName:="Reply", ResponseNamespace:="urn:example:out")>
    Public Function EchoRenamed(<XmlElement("question")> value As String) As <XmlElement("answer")> String
        Return value
    End Function

    <WebMethod>
    Public Function EchoNillable(<XmlElement(IsNullable:=True)> value As String) As <XmlElement(IsNullable:=True)> String
        Return value
    End Function
End Class

Module Hosting
    Sub Main()
        Using host As New ServiceModel.ServiceHost(GetType(Clock), New Uri("net.tcp://localhost:9000/clock"))
            Dim binding As New ServiceModel.NetTcpBinding
            With binding
                .Security.Mode = ServiceModel.SecurityMode.None
            End With
            host.AddServiceEndpoint(GetType(IClock), binding, "")
            host.Open()
        End Using
    End Sub
End Module

<ServiceModel.ServiceContract>
Public Interface IClock
    <ServiceModel.OperationContract> Function Hour() As Integer
End Interface

Public Class Clock
    Implements IClock

    Private Function CurrentHour() As Integer Implements IClock.Hour
        Return 12
    End Function
End Class
