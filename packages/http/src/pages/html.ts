/** Markup that is safe to send. Only `html` and `trusted` make it. */
export interface Html {
  readonly markup: string;
}

type Content = string | Html | readonly Html[] | false | undefined;

const references: Record<string, string> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&#39;',
};

/** A template in which every string stays text. */
export function html(literals: TemplateStringsArray, ...contents: Content[]): Html {
  return trusted(String.raw({ raw: literals }, ...contents.map(render)));
}

/** For our own constants, never for a contract's or a caller's text. */
export function trusted(markup: string): Html {
  return { markup };
}

function render(content: Content): string {
  if (!content) return '';
  if (typeof content === 'string') return content.replace(/[&<>"']/g, (sign) => references[sign]!);
  return 'markup' in content ? content.markup : content.map(render).join('');
}
