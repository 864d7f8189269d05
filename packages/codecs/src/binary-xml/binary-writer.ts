import { ns } from '../xml/namespaces.js';
import { WcfWriter } from '../xml/wcf-writer.js';
import type { Tag, TextType, XmlWriter } from '../xml/writer.js';
import { arrayRecord, RecordOutput } from './record-output.js';
import { attributeRecords, elementRecords, record } from './records.js';
import type { StringTable, WriterSession } from './sessions.js';

/** Like elements in a row, held back until it is known how many they are. */
interface Run {
  readonly tag: Tag;
  readonly prefix: string;
  readonly type: TextType | undefined;
  readonly itemRecord: number;
  readonly texts: string[];
}

/** Writes .NET's binary XML (MC-NBFX) with WCF's static dictionary, and with its prefixes. */
export class BinaryXmlWriter extends WcfWriter implements XmlWriter {
  private readonly table: StringTable | undefined;
  private readonly records: RecordOutput;
  private run: Run | undefined;
  /** Where the last record starts if it is text, which can then end its element too. */
  private textAt = -1;
  private finished: Uint8Array | undefined;

  constructor(session?: WriterSession) {
    super();
    this.table = session?.startTable();
    this.records = new RecordOutput(this.table);
  }

  /** The document. In a session its string table comes first, and it must then be sent. */
  override finish(): Uint8Array {
    this.content();
    const { written } = this.records;
    return (this.finished ??= this.table?.commit(written) ?? written);
  }

  /** Puts text that later messages will repeat, such as an action, in the session's dictionary. */
  intern(text: string): void {
    this.records.intern(text);
  }

  start(name: string, namespace: string, wanted?: string): void {
    const prefix = this.elementPrefix(namespace, wanted);
    this.enter('', '', prefix);
    this.records.name(elementRecords, prefix, name);
    if (this.findNamespace(prefix) !== namespace) this.bind(prefix, namespace);
  }

  startTag(tag: Tag): void {
    this.start(tag.name, tag.namespace);
  }

  end(): void {
    if (this.textAt >= 0) this.records.increment(this.textAt);
    else {
      this.content();
      this.records.byte(record.endElement);
    }
    this.textAt = -1;
    this.leave();
  }

  textElement(tag: Tag, text: string, type?: TextType): void {
    this.startTag(tag);
    this.text(text, type);
    this.end();
  }

  plainElement(tag: Tag, text: string, type?: TextType): void {
    const itemRecord = arrayRecord(text, type);
    const { run } = this;
    if (run?.tag === tag && run.itemRecord === itemRecord) return void run.texts.push(text);
    const prefix = this.lookupPrefix(tag.namespace);
    if (itemRecord === undefined || prefix === undefined) return this.textElement(tag, text, type);
    this.content();
    this.run = { tag, prefix, type, itemRecord, texts: [text] };
  }

  attribute(name: string, namespace: string, value: string, wanted?: string): void {
    const { records } = this;
    records.name(attributeRecords, this.claimAttribute(name, namespace, wanted), name);
    if (name === 'type' && namespace === ns.xsi) records.qualifiedName(value);
    else records.value(value);
  }

  text(text: string, type?: TextType): void {
    if (text === '') return;
    this.startText();
    this.records.value(text, type);
  }

  /** The format has no CDATA. */
  override cdata(text: string): void {
    this.text(text);
  }

  override comment(text: string): void {
    this.content();
    this.records.byte(record.comment);
    this.records.string(text);
  }

  /** Writes all that is held back, before another node. */
  protected override content(): void {
    if (this.inTag) this.finishTag();
    if (this.run) this.writeRun(this.run);
    this.textAt = -1;
  }

  protected finishTag(): void {
    this.inTag = false;
    if (this.boundAt !== this.depth) return;
    for (const { prefix, namespace } of this.ownBindings()) {
      this.records.declaration(prefix, namespace);
    }
  }

  private startText(): void {
    this.content();
    this.textAt = this.records.length;
  }

  private writeRun({ tag, prefix, type, itemRecord, texts }: Run): void {
    const { records } = this;
    this.run = undefined;
    if (texts.length > 1) records.byte(record.array);
    records.name(elementRecords, prefix, tag.name);
    if (texts.length > 1) return records.items(itemRecord, texts);
    const at = records.length;
    records.value(texts[0]!, type);
    records.increment(at);
  }
}
