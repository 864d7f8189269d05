<?php
// usage: client.php URL wsdl|plain
// Sends an array of strings with NuSOAP, from the service's WSDL or with none.
error_reporting(E_ERROR);

// Debian's NuSOAP names each constructor after its class, which PHP 8 no longer calls.
$source = file_get_contents(stream_resolve_include_path('nusoap/nusoap.php'));
preg_match_all('/^class (\w+)/m', $source, $classes);
foreach ($classes[1] as $class) {
    $forward = "function __construct(...\$given) { self::$class(...\$given); } ";
    $source = preg_replace_callback("/function $class *\(/", fn($found) => $forward . $found[0], $source, 1);
}
eval('?>' . $source);

[, $url, $mode] = $argv;
$words = ['one', 'two'];
$client = $mode === 'wsdl' ? new nusoap_client("$url?singleWsdl", 'wsdl') : new nusoap_client($url);
$client->soap_defencoding = 'UTF-8';
if ($mode === 'wsdl') {
    $result = $client->call('Join', [['words' => ['string' => $words]]])['JoinResult'];
} else {
    $result = $client->call('Join', ['words' => $words], 'urn:words', 'urn:words/IWords/Join', false, null, 'rpc', 'literal');
}
echo $client->getError() ?: $result;
