export default {
  FromCodes: ({ codes }: { codes: number[] }) => String.fromCharCode(...codes),
};
