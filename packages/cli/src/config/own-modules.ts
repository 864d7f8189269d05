import * as framework from '../framework.js';
import * as asmx from '../public/asmx.js';
import * as client from '../public/client.js';
import * as cluster from '../public/cluster.js';
import * as codecs from '../public/codecs.js';
import * as core from '../public/core.js';
import * as http from '../public/http.js';
import * as migrate from '../public/migrate.js';
import * as rest from '../public/rest.js';
import * as runtime from '../public/runtime.js';
import * as security from '../public/security.js';
import * as sql from '../public/sql.js';
import * as transactions from '../public/transactions.js';
import * as wcf from '../public/wcf.js';
import * as wsdl from '../public/wsdl.js';

const subpaths = {
  asmx,
  client,
  cluster,
  codecs,
  core,
  http,
  migrate,
  rest,
  runtime,
  security,
  sql,
  transactions,
  wcf,
  wsdl,
};

/** By specifier. The user's files get the copy that runs them, so they load where none is installed. */
export const ownModules: Record<string, object> = Object.fromEntries([
  ['samewire', framework],
  ...Object.entries(subpaths).map(([name, module]) => [`samewire/${name}`, module]),
]);
