const DENSE_BELOW = 256;

/** Remembers a value for each code point. Every character of a manual passes through several of these. */
export class CharacterCache<Value> {
  private readonly dense = Array.from<Value | undefined>({ length: DENSE_BELOW });
  private readonly sparse = new Map<number, Value>();
  private readonly compute: (codePoint: number) => Value;

  constructor(compute: (codePoint: number) => Value) {
    this.compute = compute;
  }

  get(codePoint: number): Value {
    return (
      (codePoint < DENSE_BELOW ? this.dense[codePoint] : this.sparse.get(codePoint)) ?? this.add(codePoint)
    );
  }

  private add(codePoint: number): Value {
    const value = this.compute(codePoint);
    if (codePoint < DENSE_BELOW) this.dense[codePoint] = value;
    else this.sparse.set(codePoint, value);
    return value;
  }
}
