import { secretsIn, withoutSecrets } from './secrets.js';
import { quotedLines } from './source-text.js';

test.each([
  ['C#', 'new SqlConnection("Server=x;User ID=sa;Password=hunter2;Pooling=no")'],
  ['C#', 'var c = @"Server=x;pwd=""hunter2""";'],
  ['C#', 'if (header.Password != "hunter2") return;'],
  ['C#', 'if ("hunter2" == apiKey) return;'],
  ['C#', 'if (pwd.Trim().Equals("hunter2")) return;'],
  ['C#', 'var key = Encoding.UTF8.GetBytes("hunter2");'],
  ['C#', 'var quote = \'"\'; smtp.Credentials = new NetworkCredential("mail",\n "hunter2");'],
  ['C#', 'headers.Add("X-Api-Key", "hunter2");'],
  ['C#', 'Get("ftp://ann:hunter2@host/file");'],
  ['C#', 'Send("AAAAhunter2bbb1ccc3dddd4eeee");'],
  ['C#', 'Run(); // the password is hunter2'],
  ['VB', 'Dim sPassword As String = "hunter2"'],
  ['VB', 'Dim path = "C:\\" : If token <> "hunter2" Then Return'],
])('a secret is removed from %s: %s', (language, code) => {
  expect(withoutSecrets(code, language as never, [])).toMatch(/^(?!.*hunter2).*\[removed]/s);
});

test("a secret of the config's is removed wherever it stands", () => {
  const known = secretsIn({ name: 'Db', value: 'Server=x;Password=hunter2' });
  expect(withoutSecrets('Use("hunter2"); /* hunter2 */', 'C#', known)).not.toContain('hunter2');
});

test('what a port needs stays', () => {
  const code = `var key = ConfigurationManager.AppSettings["ApiKey"];
    Run("SELECT Name FROM Users WHERE Password = @password AND Id = 1");
    throw new SoapException("The password is wrong");`;
  expect(withoutSecrets(code, 'C#', [])).toBe(code);
});

test('no line of a method can end its comment or speak to the compiler', () => {
  expect(quotedLines('\tvoid A() {\r\t\t@ts-ignore\u2028evil();\u202e\n\t}')).toEqual([
    '| void A() {',
    '|     @ts-ignore',
    '| evil();',
    '| }',
  ]);
});
