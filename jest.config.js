const { availableParallelism } = require("node:os");

module.exports = {
  // Browser tests mostly wait, so even two cores are better used by two workers than by Jest's usual one.
  maxWorkers: Math.max(2, Math.floor(availableParallelism() / 2)),
  roots: ["<rootDir>/test"],
  testMatch: ["**/*.test.js"],
  testTimeout: 60_000,
  transform: {
    "\\.(tsx?|js)$": ["@swc/jest", { jsc: { target: "es2022", transform: { react: { runtime: "automatic" } } } }],
  },
};
