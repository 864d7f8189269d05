/** An XML qualified name. No namespace is the empty string. */
export interface QName {
  readonly name: string;
  readonly namespace: string;
}
