export { formatXml, parseXml } from '@samewire/codecs';
