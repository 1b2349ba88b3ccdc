/** Just enough of WebAssembly's binary format to write simd.ts as expressions, with no compiler and no stored binary. */

export type Code = readonly number[];

export const TYPES = { integer: 0x7f, double: 0x7c, pair: 0x7b } as const;
const [END, VECTOR] = [0x0b, 0xfd];

/** Signed LEB128 of a number that is not negative, which is valid as unsigned too. */
function encoded(value: number): Code {
  return value < 64 ? [value] : [0x80 | (value & 0x7f), ...encoded(value >> 7)];
}

function counted(items: readonly (number | Code)[]): Code {
  return [...encoded(items.length), ...items.flat()];
}

function instruction(...opcode: Code): (...operands: Code[]) => Code {
  return (...operands) => [...operands.flat(), ...opcode];
}

export const integer = {
  of: (value: number): Code => [0x41, ...encoded(value)],
  add: instruction(0x6a),
  and: instruction(0x71),
  isBelow: instruction(0x49),
};

/** Two doubles side by side, each rounded as JavaScript rounds it. */
export const pair = {
  zero: [VECTOR, 0x0c, ...new Array<number>(16).fill(0)] as Code,
  twice: instruction(VECTOR, 0x14),
  load: instruction(VECTOR, 0x00, 3, 0),
  store: instruction(VECTOR, 0x0b, 3, 0),
  add: instruction(VECTOR, 0xf0, 1),
  sub: instruction(VECTOR, 0xf1, 1),
  mul: instruction(VECTOR, 0xf2, 1),
};

export function set([, index]: Code, value: Code): Code {
  return [...value, 0x21, index];
}

export function doWhile(body: readonly Code[], condition: Code): Code {
  return [0x03, 0x40, ...body.flat(), ...condition, 0x0d, 0, END];
}

/** Makes a variable, and returns the code that reads it. */
export type Declare = (type: number) => Code;

/** Compiles a function with no result. Its variables start at zero; all parameters must be declared before them. */
export function compile(
  memory: WebAssembly.Memory,
  write: (parameter: Declare, variable: Declare) => Code[],
): (...values: number[]) => void {
  const [parameters, variables]: number[][] = [[], []];
  const declareIn = (list: number[]) => (type: number) => {
    list.push(type);
    return [0x20, parameters.length + variables.length - 1];
  };
  const body = write(declareIn(parameters), declareIn(variables)).flat();
  const name = (text: string): Code => counted([...text].map((letter) => letter.charCodeAt(0)));
  const section = (id: number, ...only: Code): Code => [id, ...counted([1, ...only])];
  const bytes = [
    ...[0, 0x61, 0x73, 0x6d, 1, 0, 0, 0],
    // The function's type, the imported memory, the function, its export and its code.
    ...section(1, 0x60, ...counted(parameters), 0),
    ...section(2, ...name("host"), ...name("memory"), 2, 0, 0),
    ...section(3, 0),
    ...section(7, ...name("run"), 0, 0),
    ...section(10, ...counted([...counted(variables.map((type) => [1, type])), ...body, END])),
  ];
  const { exports } = new WebAssembly.Instance(new WebAssembly.Module(new Uint8Array(bytes)), {
    host: { memory },
  });
  return exports.run as (...values: number[]) => void;
}
