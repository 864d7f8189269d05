// 2,000 net.tcp subscribers each get 100 callbacks while one more has stopped reading. It exits
// with 1 if a callback is lost or out of order, or if the one that stopped is not dropped.
import { broadcast } from './broadcast.js';

const [subscribers, callbacks] = [2000, 100];
const before = process.cpuUsage();
const { inOrder, stalledDropped, ms } = await broadcast(subscribers, callbacks);
const { user, system } = process.cpuUsage(before);
const megabytes = Math.round(process.resourceUsage().maxRSS / 1024);
console.log(
  `${inOrder} of ${subscribers} subscribers got ${callbacks} callbacks in order in ${Math.round(ms)} ms. ` +
    `The one that stopped reading was ${stalledDropped ? '' : 'NOT '}dropped. ` +
    `Host and clients together used ${((user + system) / 1e6).toFixed(1)} s of CPU and peaked at ${megabytes} MB.`,
);
process.exit(inOrder === subscribers && stalledDropped ? 0 : 1);
