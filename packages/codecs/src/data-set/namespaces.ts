export const dataNs = {
  msdata: 'urn:schemas-microsoft-com:xml-msdata',
  msprop: 'urn:schemas-microsoft-com:xml-msprop',
  diffgram: 'urn:schemas-microsoft-com:xml-diffgram-v1',
} as const;
