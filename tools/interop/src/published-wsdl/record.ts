// Records Mono's WSDL and discovery file beside each service in asmx/published.
// usage: npx jiti tools/interop/src/published-wsdl/record.ts
import { readdirSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { startMonoServer } from '../mono-server.js';
import { publishedFolder, publishedOrigin } from './mono.js';

const mono = await startMonoServer(publishedFolder);
try {
  for (const file of readdirSync(publishedFolder).filter((file) => file.endsWith('.asmx'))) {
    const name = basename(file, '.asmx');
    for (const query of ['wsdl', 'disco']) {
      const response = await fetch(`${mono.origin}/${name}.asmx?${query}`);
      const text = await response.text();
      if (!response.ok) throw new Error(`${name}?${query}: status ${response.status}\n${text}`);
      const path = join(publishedFolder, `${name}.${query}`);
      writeFileSync(path, text.replaceAll(mono.origin, publishedOrigin));
    }
  }
} finally {
  await mono.stop();
}
