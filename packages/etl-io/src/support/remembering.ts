/** A column has few different days, and working on one through a Date or Intl is slow. */
export function remembering<From, To>(convert: (from: From) => To): (from: From) => To {
  const known = new Map<From, To>();
  return (from) => {
    let result = known.get(from);
    if (result === undefined) {
      if (known.size >= 50_000) known.clear();
      known.set(from, (result = convert(from)));
    }
    return result;
  };
}
