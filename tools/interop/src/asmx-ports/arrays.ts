export default {
  // Its parameter and its result have one name, which in a WSDL is how `ref` looks.
  EchoUnwrapped: (input: unknown) => input,
};
