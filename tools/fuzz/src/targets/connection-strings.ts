import { atMatch, byteMutations } from '../mutations/bytes.js';
import { edgeValue } from '../mutations/values.js';
import type { Target } from '../target.js';
import { builtModule } from './fixtures.js';

// The public way in, `openDatabase`, would connect to whatever server a case names.
const parser = await builtModule<
  Record<'isConnectionString' | 'parseConnectionString', (text: string) => unknown>
>('sql/mssql/connection-string.js');
const { honoured, ignored, refused } =
  await builtModule<Record<'honoured' | 'ignored' | 'refused', Set<string>>>(
    'sql/mssql/keywords.js',
  );
const keywords = [honoured, ignored, refused].flatMap((each) => [...each.keys()]);

const texts = [
  'Server=tcp:db.example,1433;Initial Catalog=Shop;User ID=app;Password="a;b"',
  "Data Source=.\\SQLEXPRESS; uid = app ; pwd='it''s';Encrypt=strict;Connect Timeout=5;",
  'Server=[::1],1433;User=a;Password="a""b";Min Pool Size=1;Max Pool Size=9;Pooling=yes',
  'Server=(local);User ID=a;Integrated Security=false;ApplicationIntent=ReadOnly;Packet Size=512',
];

export default {
  samples: texts.map((text) => ({
    bytes: Buffer.from(text),
    read(bytes: Buffer) {
      parser.isConnectionString(bytes.toString());
      parser.parseConnectionString(bytes.toString());
    },
  })),
  mutations: [
    ...byteMutations([...';="\' \t\n\\,:[]{}/\0', '==', '""', "''", '; ', 'tcp:', '\xc2\xa0']),
    atMatch(/=([^;]{0,80})/g, ([, old], random) => `=${edgeValue(old!, random)}`),
    atMatch(/;/g, (_, random) => `;${random.pick(keywords)}=${edgeValue('true', random)};`),
  ],
  refuses: (error) => error instanceof Error && error.name === 'SqlError',
} satisfies Target;
