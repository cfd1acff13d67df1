/**
 * The numerical examples of Chakroborty and Hasan (2016): the numerator, the denominator, then each "<=" constraint.
 * A row ends with its constant.
 */
export const PAPER = [
  [
    [8, 9, 4, 4],
    [2, 3, 2, 7],
    [1, 1, 2, 3],
    [2, 1, 4, 4],
    [5, 3, 1, 15],
  ],
  [
    [6, 3, 6],
    [5, 2, 5],
    [4, -2, 20],
    [3, 5, 25],
  ],
  [
    [2, 3, 0],
    [1, 1, 1],
    [1, 1, 3],
    [1, 2, 3],
  ],
  [
    [1, -3, 3, 0],
    [1, 2, 1, 1],
    [1, 1, -1, 6],
    [-2, -1, 2, 2],
    [2, -3, 1, 3],
  ],
];

export const paperTitle = (index: number): string => `Chakroborty and Hasan (2016), example ${index + 1}`;

export const paperVariables = (index: number): string[] => PAPER[index][0].slice(1).map((_, at) => `x${at + 1}`);
