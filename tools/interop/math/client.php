<?php
// usage: client.php WSDL 1.1|1.2 X Y [URL]
// Without a URL it calls the address in the WSDL.
[, $wsdl, $version, $x, $y] = $argv;
$options = ['soap_version' => $version === '1.2' ? SOAP_1_2 : SOAP_1_1, 'cache_wsdl' => WSDL_CACHE_NONE];
if (isset($argv[5])) {
    $options['location'] = $argv[5];
}
echo (new SoapClient($wsdl, $options))->Add(['x' => (int) $x, 'y' => (int) $y])->AddResult;
