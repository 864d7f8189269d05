import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { formsAuthentication } from './forms-authentication.js';

const recorded = JSON.parse(readFileSync(join(__dirname, '../../test/forms-tickets.json'), 'utf8'));
const { validationKey, decryptionKey } = recorded;
const ticket = {
  ...recorded.ticket,
  issued: new Date(recorded.ticket.issued),
  expires: new Date(recorded.ticket.expires),
};
const formsWith = (more, protection?) =>
  formsAuthentication({ machineKey: { validationKey, decryptionKey, ...more }, protection });

describe.each(recorded.written)(
  '$compatibilityMode, $validation, $decryption, $protection',
  ({ text, protection, ...machineKey }) => {
    const forms = formsWith(machineKey, protection);

    it("reads Microsoft's ticket, and writes one like it", () => {
      expect(forms.decrypt(text)).toEqual(ticket);
      const own = forms.encrypt(ticket);
      expect([own.length, forms.decrypt(own)]).toEqual([text.length, ticket]);
      expect(own === text).toBe(protection === 'Validation');
    });

    it('reads none that is changed, cut or lengthened', () => {
      const changed = [...text].flatMap((digit, index) => [
        text.slice(0, index) + (digit === '0' ? '1' : '0') + text.slice(index + 1),
        text.slice(0, index),
        text.slice(index + 1),
      ]);
      expect([...changed, `${text}00`, `${text} `].filter(forms.decrypt)).toEqual([]);
    });
  },
);

test('a length takes a second byte from 128 characters on, and a ticket has a limit', () => {
  const forms = formsWith({});
  const long = { ...ticket, userData: 'x'.repeat(200) };
  expect(forms.decrypt(recorded.withLongUserData)).toEqual(long);
  expect(forms.decrypt(forms.encrypt(long))).toEqual(long);
  expect(() => forms.encrypt({ ...ticket, userData: 'x'.repeat(1000) })).toThrow(
    'Shorten its userData',
  );
});

test.each([
  { validationKey: '0'.repeat(128) },
  { decryptionKey: '0'.repeat(48) },
  { compatibilityMode: 'Framework20SP2' },
])('a ticket is not read with %j', (other) => {
  expect(formsWith(other).decrypt(recorded.written[0].text)).toBeUndefined();
});

describe('keys', () => {
  afterEach(() => jest.restoreAllMocks());

  it('come from the environment', () => {
    jest.replaceProperty(process, 'env', {
      MACHINE_VALIDATION_KEY: `${validationKey}\r`,
      MACHINE_DECRYPTION_KEY: decryptionKey.toLowerCase(),
    });
    expect(formsAuthentication().decrypt(recorded.written[0].text)).toEqual(ticket);
  });

  it.each([undefined, 'AutoGenerate,IsolateApps', `${validationKey},IsolateApps`])(
    'that only the old server knows get advice, and are never repeated: %#',
    (value) => {
      jest.replaceProperty(process, 'env', { MACHINE_VALIDATION_KEY: value });
      expect(formsAuthentication).toThrow(
        /^MACHINE_VALIDATION_KEY is not(?!.*[\dA-F]{16}).*Generate Keys/,
      );
    },
  );

  it('must fit their algorithms, and protect something', () => {
    expect(() => formsWith({ decryptionKey: '00'.repeat(20) })).toThrow(
      '40 hex digits does not fit AES',
    );
    expect(() => formsWith({ validation: 'MD5' })).toThrow('Framework45 has no validation MD5');
    expect(() => formsWith({}, 'None')).toThrow('protection');
  });
});
