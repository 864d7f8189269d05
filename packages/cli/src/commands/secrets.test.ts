import { secretIn } from './secrets.js';

test.each([
  ['UTF-8 with a BOM', Buffer.from('\ufeff pä ss \n')],
  ['UTF-16 with CRLF', Buffer.from('\ufeff pä ss \r\n', 'utf16le')],
  ['a bare CR', Buffer.from(' pä ss \r')],
  ['blank lines after it', Buffer.from(' pä ss \n\n  \n')],
])('a secret in %s keeps its own spaces, and nothing else', (_, bytes) => {
  expect(secretIn(bytes)).toBe(' pä ss ');
});

test('a secret in a Windows code page is refused, since it would be hashed as another', () => {
  expect(() => secretIn(Buffer.from('pä', 'latin1'))).toThrow('Save it as UTF-8');
});
