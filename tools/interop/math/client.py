# usage: client.py WSDL 1.1|1.2 X Y [URL]
# Without a URL it calls the address in the WSDL.
import sys

import zeep

wsdl, version, x, y, *url = sys.argv[1:]
name = "MathAddServiceSoap12" if version == "1.2" else "MathAddServiceSoap"
client = zeep.Client(wsdl)
if url:
    service = client.create_service("{http://foo.bar.com/Service/Math}" + name, url[0])
else:
    service = client.bind("MathAddService", name)
print(service.Add(int(x), int(y)), end="")
