/** An expert's model, put together a variable and a row at a time. A row's terms come in pairs: variable, figure. */
export function expertModel(sense, alpha, beta) {
  const [variables, rows] = [[], []];
  const dense = (terms) => {
    const row = variables.map(() => 0);
    for (let k = 0; k < terms.length; k += 2) row[terms[k]] += terms[k + 1];
    return row;
  };
  return {
    variable: (c, d, type = "continuous") => variables.push({ c, d, type }) - 1,
    row: (terms, relation, limit) => rows.push({ terms, relation, limit }),
    finish: () => ({
      sense,
      alpha,
      beta,
      c: variables.map(({ c }) => c),
      d: variables.map(({ d }) => d),
      types: variables.map(({ type }) => type),
      A: rows.map(({ terms }) => dense(terms)),
      relations: rows.map(({ relation }) => relation),
      b: rows.map(({ limit }) => limit),
    }),
  };
}

/** The terms of a plain sum. */
export const eachOnce = (variables) => variables.flatMap((j) => [j, 1]);
