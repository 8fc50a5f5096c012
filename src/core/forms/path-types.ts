type Leaf = string | number | bigint | boolean | symbol | Date | Blob | Uint8Array;

/** The next depth. Recursive types would otherwise have paths without end. */
type Shallower = [never, 0, 1, 2, 3, 4, 5];

type Below<Key extends string | number, Child, Depth extends number> =
  `${Key}` | `${Key}.${PathsOf<Child, Shallower[Depth]>}`;

type PathsOf<T, Depth extends number> = [Depth] extends [never]
  ? never
  : unknown extends T
    ? string
    : T extends Leaf | null | undefined
      ? never
      : T extends readonly (infer Item)[]
        ? Below<number, Item, Depth>
        : { [Key in keyof T & string]-?: Below<Key, T[Key], Depth> }[keyof T & string];

/** A dotted path into `T`, such as `address.city` or `items.0.price`. */
export type FieldPath<T> = PathsOf<T, 6> & string;

type Child<T, Key extends string> = unknown extends T
  ? unknown
  : T extends readonly (infer Item)[]
    ? Item
    : Key extends keyof T
      ? T[Key]
      : undefined;

/** The type of what `Path` leads to. */
export type FieldValue<T, Path extends string> = Path extends `${infer Key}.${infer Rest}`
  ? FieldValue<Child<T, Key>, Rest>
  : Child<T, Path>;

type Starred<Path extends string> = Path extends `${infer List}.${number}.${infer Rest}`
  ? `${List}.*.${Starred<Rest>}`
  : Path;

/** A path for `include` and `exclude`, where `*` stands for every index: `items.*.cost`. */
export type FieldPattern<T> = FieldPath<T> | Starred<FieldPath<T>>;
