"""Calls every operation of a WSDL through zeep, at another origin, and prints a JSON report.

usage: call_operations.py WSDL ORIGIN [--document FILE]... [--port NAME]...
"""
import argparse
import datetime
import decimal
import json
import warnings
from urllib.parse import urlparse

import zeep
from lxml import etree
from zeep import xsd
from zeep.proxy import ServiceProxy
from zeep.wsdl.bindings.soap import SoapBinding

# zeep downloads the SOAP encoding schema. This much of it is enough for arrays.
ENCODING_SCHEMA = b"""<schema xmlns="http://www.w3.org/2001/XMLSchema"
    targetNamespace="http://schemas.xmlsoap.org/soap/encoding/"
    xmlns:enc="http://schemas.xmlsoap.org/soap/encoding/">
  <attribute name="arrayType" type="string"/>
  <complexType name="Array">
    <sequence><any minOccurs="0" maxOccurs="unbounded" processContents="lax"/></sequence>
    <attribute ref="enc:arrayType"/>
  </complexType>
</schema>"""

XML_SCHEMA = b"""<schema xmlns="http://www.w3.org/2001/XMLSchema"
    targetNamespace="http://www.w3.org/XML/1998/namespace">
  <attribute name="lang" type="string"/>
</schema>"""

MOMENT = datetime.datetime(2020, 1, 2, 3, 4, 5)
SAMPLES = [
    (xsd.Boolean, True),
    (xsd.Integer, 1),
    (xsd.Decimal, decimal.Decimal("1.5")),
    ((xsd.Float, xsd.Double), 1.5),
    (xsd.DateTime, MOMENT),
    (xsd.Date, MOMENT.date()),
    (xsd.Time, MOMENT.time()),
    (xsd.Duration, datetime.timedelta(minutes=90)),
    (xsd.Base64Binary, b"bytes"),
]


class LocalTransport(zeep.Transport):
    """A description names real hosts, and none of them may be contacted."""

    def __init__(self, origin, documents):
        super().__init__(operation_timeout=30)
        self.session.trust_env = False
        self.origin = origin
        self.roots = {file: etree.parse(file).getroot() for file in documents}
        self.posted = False

    def load(self, url):
        if url.rstrip("/") == "http://schemas.xmlsoap.org/soap/encoding":
            return ENCODING_SCHEMA
        if url.endswith("//www.w3.org/2001/xml.xsd"):
            return XML_SCHEMA
        if urlparse(url).scheme in ("http", "https"):
            raise OSError(f"{url} is not a local file")
        return self.with_local_imports(url) if url in self.roots else super().load(url)

    def with_local_imports(self, file):
        """WCF's imports name the live service, or nothing. The saved files have their namespaces."""
        root = self.roots[file]
        for element in root.iter("{*}import"):
            language = etree.QName(element).namespace
            for other, candidate in self.roots.items():
                same = candidate.get("targetNamespace", "") == element.get("namespace", "")
                if other != file and same and etree.QName(candidate).namespace == language:
                    element.set("location" if "wsdl" in language else "schemaLocation", other)
        return etree.tostring(root)

    def post(self, address, message, headers):
        if not address.startswith(self.origin + "/"):
            raise OSError(f"{address} is not the host under test")
        self.posted = True
        return super().post(address, message, headers)


class WithoutRpcResult(zeep.Plugin):
    """.NET sends SOAP 1.2's rpc:result, which names the return value. zeep does not know it."""

    removed = False

    def ingress(self, envelope, http_headers, operation):
        for element in list(envelope.iter("{http://www.w3.org/2003/05/soap-rpc}result")):
            element.getparent().remove(element)
            self.removed = True
        return envelope, http_headers


def first_enum_members(files):
    """zeep keeps no facets, so an enum's members come from the files."""
    schema = "{http://www.w3.org/2001/XMLSchema}"
    found = {}
    members = (each for file in files for each in etree.parse(file).iter(schema + "enumeration"))
    for member in members:
        named = next(each for each in member.iterancestors() if each.get("name"))
        found.setdefault(named.get("name"), member.get("value"))
    return found


def restore_inherited_members(schema):
    """Where a subtype leads back to itself, zeep keeps a copy from before it had its base."""
    for kind in schema.types:
        for _, element in getattr(kind, "elements", []):
            held = getattr(element, "type", None)
            if isinstance(held, xsd.ComplexType) and held._resolved:
                element.type = held._resolved


def sample(kind, enums, depth):
    """A value for a type. Optional members are filled in near the top."""
    if isinstance(kind, xsd.ComplexType):
        return members(kind, enums, depth)
    if isinstance(kind, xsd.ListType):
        return []
    if kind.name in enums:
        return enums[kind.name]
    known = {"guid": "0f8fad5b-d9cb-469f-a165-70867728950e"}.get(kind.name, "text")
    return next((value for base, value in SAMPLES if isinstance(kind, base)), known)


def members(kind, enums, depth):
    values = {}
    for name, element in kind.elements_nested:
        fill(values, name, element, enums, depth)
    for name, attribute in kind.attributes:
        if getattr(attribute, "required", False):
            values[name] = sample(attribute.type, enums, depth + 1)
    return values


def fill(values, name, particle, enums, depth):
    if isinstance(particle, (xsd.Sequence, xsd.Choice, xsd.All)):
        if particle.accepts_multiple:
            values[name] = []
            return
        inner = particle.elements_nested
        for inner_name, each in inner[:1] if isinstance(particle, xsd.Choice) else inner:
            fill(values, inner_name, each, enums, depth)
    elif isinstance(particle, xsd.Any):
        if not particle.is_optional:
            values[name] = etree.Element("sample")
    elif not particle.is_optional or (depth < 2 and not is_open(particle.type)):
        value = sample(particle.type, enums, depth + 1)
        values[name] = [value] if particle.accepts_multiple else value


def is_open(kind):
    """A DataSet or raw XML, for which no schema says what a valid value is."""
    return any(isinstance(each, xsd.Any) for _, each in getattr(kind, "elements", []))


def call(client, proxy, operation, enums):
    client.transport.posted = client.plugins[0].removed = False
    try:
        body = operation.input.body
        arguments = sample(body.type, enums, 0) if body is not None else {}
        method = proxy[operation.name]
        method(**arguments) if isinstance(arguments, dict) else method(arguments)
        return {"outcome": "parsed", "trimmed": client.plugins[0].removed}
    except Exception as error:
        outcome = "failed" if client.transport.posted else "unsent"
        return {"outcome": outcome, "error": f"{type(error).__name__}: {error}"[:300]}


def main(wsdl, origin, documents, ports):
    warnings.simplefilter("ignore")
    try:
        transport = LocalTransport(origin, documents)
        client = zeep.Client(wsdl, transport=transport, plugins=[WithoutRpcResult()])
    except Exception as error:
        return {"unloadable": f"{type(error).__name__}: {error}"[:300], "calls": []}
    restore_inherited_members(client.wsdl.types)
    enums = first_enum_members(documents or [wsdl])
    calls = []
    for service in client.wsdl.services.values():
        for port in service.ports.values():
            if not isinstance(port.binding, SoapBinding) or (ports and port.name not in ports):
                continue
            address = origin + urlparse(port.binding_options["address"]).path
            proxy = ServiceProxy(client, port.binding, address=address)
            for operation in port.binding.all().values():
                result = call(client, proxy, operation, enums)
                calls.append({"port": port.name, "operation": operation.name, **result})
    return {"calls": calls}


if __name__ == "__main__":
    parser = argparse.ArgumentParser()
    parser.add_argument("wsdl")
    parser.add_argument("origin")
    parser.add_argument("--document", dest="documents", action="append", default=[])
    parser.add_argument("--port", dest="ports", action="append", default=[])
    print(json.dumps(main(**vars(parser.parse_args()))))
