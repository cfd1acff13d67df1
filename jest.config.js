const { availableParallelism } = require("node:os");

module.exports = {
  // Browser tests mostly wait, so even two cores are better used by two workers than by Jest's usual one.
  maxWorkers: Math.max(2, Math.floor(availableParallelism() / 2)),
  // The reader and the writer of .xlsx files use packages that are ES modules only.
  resolver: "<rootDir>/test/support/resolver.js",
  transformIgnorePatterns: ["/node_modules/(?!@jsfkit/|@borgar/(?:zip|simple-xml)/|numfmt/|hucre/)"],
  roots: ["<rootDir>/test"],
  // Jest's sandbox makes each look-up of a global slow, which the solver's loops would pay for millions of times.
  sandboxInjectedGlobals: ["Math", "Number", "Infinity", "Float64Array", "Int32Array", "Uint8Array"],
  testEnvironment: "<rootDir>/test/support/environment.js",
  testMatch: ["**/*.test.js"],
  testSequencer: "<rootDir>/test/support/sequencer.js",
  testTimeout: 60_000,
  transform: {
    "\\.(tsx?|m?js)$": ["@swc/jest", { jsc: { target: "es2022", transform: { react: { runtime: "automatic" } } } }],
  },
};
