import debug from 'tedious/lib/debug.js';
import login7 from 'tedious/lib/login7-payload.js';
import messageIo from 'tedious/lib/message-io.js';
import prelogin from 'tedious/lib/prelogin-payload.js';

// The parts of tedious that we build on: packets, TLS inside them, and the login's messages. They
// are not its public interface, so the manifests name one exact version. Its `Connection` is left
// out: it ends the process on a token that it does not know, rounds decimals, and has no Kerberos.

// These modules export their class alone, while their declarations call it `default`.
export const Debug = debug as unknown as typeof debug.default;
export const Login7 = login7 as unknown as typeof login7.default;
export const MessageIO = messageIo as unknown as typeof messageIo.default;
export const Prelogin = prelogin as unknown as typeof prelogin.default;
