module.exports = {
  roots: ["<rootDir>/test"],
  testMatch: ["**/*.test.js"],
  testTimeout: 60_000,
  transform: {
    "\\.(tsx?|js)$": ["@swc/jest", { jsc: { target: "es2022", transform: { react: { runtime: "automatic" } } } }],
  },
};
