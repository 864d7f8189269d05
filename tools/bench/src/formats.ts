export const namespace = 'http://example.com/bench';

/** The two XML formats, and the path at which every server serves each. */
export const formats = {
  asmx: { title: 'ASMX, XmlSerializer', path: '/Bench.asmx' },
  wcf: { title: 'WCF, DataContract', path: '/Bench.svc' },
} as const;

export type Format = keyof typeof formats;

export const restPath = '/api';
