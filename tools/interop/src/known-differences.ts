interface KnownDifference {
  /** The status that we give. */
  readonly status: number;
  readonly reason: string;
}

export const orderIsNotInTheWsdl = {
  status: 200,
  reason: 'A WSDL does not show `Order`, so members are taken in any order until it is set.',
};

/** The cases where we do not give .NET's answer, by name. `docs/reference/differences.md` lists each kind. */
export const knownDifferences: ReadonlyMap<string, KnownDifference> = new Map([
  [
    'AnyXml: EchoParcel with a self-closed member, which swallows the next',
    { status: 200, reason: ".NET reads an empty XmlNode member's next sibling as its content." },
  ],
  [
    'Polymorphism: EchoShapes with a nil item with a type',
    {
      status: 200,
      reason: '.NET loses its place after nil with xsi:type, and calls it malformed.',
    },
  ],
  [
    'Encoded: EchoPerson with a target of another type',
    { status: 500, reason: '.NET fails only when it calls the method, so it blames the server.' },
  ],
  [
    'DataSets: EchoDataSet with a comment in a cell',
    { status: 200, reason: '.NET loses the text after the comment.' },
  ],
  [
    'DataSets: EchoDataSet with a table nested in two',
    { status: 200, reason: ".NET looks for the second parent's key before it has read it." },
  ],
  [
    'DataSets: EchoDataTable with a colon in its namespace',
    { status: 200, reason: '.NET splits the name that it wrote itself at the wrong colon.' },
  ],
  ['Markup: EchoOrdered with members out of order', orderIsNotInTheWsdl],
  ['Markup: EchoOrdered with an unknown member between', orderIsNotInTheWsdl],
]);
