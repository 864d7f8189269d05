using System.Runtime.Serialization;
using System.ServiceModel;

[DataContract(Namespace = "urn:samewire:files")]
public class Parcel
{
    [DataMember] public string Label;
    [DataMember] public byte[] Large;
    [DataMember] public byte[] Small;
}

[MessageContract]
public class UploadRequest
{
    [MessageHeader] public string Name;
    [MessageHeader] public byte[] Thumbnail;
    [MessageBodyMember] public Stream Data;
}

[MessageContract]
public class UploadReply
{
    [MessageBodyMember] public string Summary;
}

[MessageContract]
public class DownloadRequest
{
    [MessageBodyMember(Order = 0)] public long Size;
    [MessageBodyMember(Order = 1)] public long FailAt;
}

[MessageContract]
public class DownloadReply
{
    [MessageHeader] public long Length;
    [MessageBodyMember] public Stream Data;
}

[ServiceContract(Namespace = "urn:samewire:files")]
public interface IFiles
{
    [OperationContract] UploadReply Upload(UploadRequest request);
    [OperationContract] DownloadReply Download(DownloadRequest request);
    [OperationContract] Stream Echo(Stream data);
    [OperationContract(IsOneWay = true)] void Notify(Stream data);
    [OperationContract, FaultContract(typeof(string))] void Refuse(Stream data);
    [OperationContract] Parcel Swap(Parcel parcel);
}

[ServiceContract(Name = "IFiles", Namespace = "urn:samewire:files"), XmlSerializerFormat]
public interface IXmlFiles
{
    [OperationContract] UploadReply Upload(UploadRequest request);
    [OperationContract] DownloadReply Download(DownloadRequest request);
    [OperationContract] Parcel Swap(Parcel parcel);
}

[DataContract(Namespace = "urn:samewire:documents")]
public class DocumentFile
{
    [DataMember] public int Id;
    [DataMember] public long Size;
}

[MessageContract]
public class FileUpload
{
    [MessageHeader] public int CardId;
    [MessageHeader] public string FileName;
    [MessageBodyMember] public Stream Content;
}

[MessageContract]
public class FileUploaded
{
    [MessageBodyMember] public DocumentFile File;
}

[MessageContract]
public class FileKey
{
    [MessageBodyMember] public int FileId;
}

[MessageContract]
public class FileDownload
{
    [MessageHeader] public string FileName;
    [MessageHeader] public long FileSize;
    [MessageBodyMember] public Stream Content;
}

[ServiceContract(Namespace = "urn:samewire:documents")]
public interface IProjectDocumentFiles
{
    [OperationContract(Action = "urn:samewire:documents/UploadFile")]
    FileUploaded UploadFile(FileUpload upload);

    [OperationContract(Action = "urn:samewire:documents/DownloadFile")]
    FileDownload DownloadFile(FileKey key);
}
