const path = require("node:path");
const CopyPlugin = require("copy-webpack-plugin");
const { EsbuildPlugin } = require("esbuild-loader");
const HtmlPlugin = require("html-webpack-plugin");
const { BannerPlugin, IgnorePlugin } = require("webpack");
const { dependencies } = require("./package.json");
const { functionsMetadataPlugins } = require("./scripts/functions-metadata");
const { licencePlugin } = require("./scripts/licences");

const shared = (name, target) => ({
  name,
  mode: "production",
  context: __dirname,
  resolve: { extensions: [".ts", ".tsx", "..."] },
  module: {
    rules: [
      { test: /\.tsx?$/, loader: "esbuild-loader", options: { target } },
      { test: /\.css$/, use: ["style-loader", "css-loader"] },
    ],
  },
  // The size of what loads first is held by a test instead.
  performance: false,
  stats: "minimal",
});

/** The add-in and the playground, as static files. */
const site = {
  ...shared("site", "es2020"),
  entry: {
    functions: ["./src/functions/functions.ts", "./src/hosts/excel/main.ts"],
    playground: "./src/hosts/playground/main.ts",
  },
  output: {
    path: path.join(__dirname, "dist/site"),
    // The manifest names functions.js, so its hash goes in the query.
    filename: "[name].js?[contenthash:8]",
    chunkFilename: "chunks/[name].[contenthash:8].js",
    assetModuleFilename: "[name].[contenthash:8][ext]",
    clean: true,
  },
  optimization: {
    // Terser's output of Univer shows no grid.
    // Before 16.3, Safari can misread function () {}.bind() unless the function is in brackets.
    minimizer: [new EsbuildPlugin({ target: "es2020", supported: { "function-or-class-property-access": false } })],
    // The pane and the worker are then one request each.
    splitChunks: false,
  },
  plugins: [
    ...functionsMetadataPlugins("./src/functions/functions.ts", "functions.json"),
    // HiGHS imports these only when it runs under Node.
    new IgnorePlugin({ resourceRegExp: /^node:/ }),
    new HtmlPlugin({ template: "src/hosts/excel/taskpane.html", filename: "taskpane.html", chunks: ["functions"] }),
    new HtmlPlugin({ template: "src/hosts/playground/index.html", filename: "index.html", chunks: ["playground"] }),
    new CopyPlugin({ patterns: ["assets/*.{png,html}", "manifest.xml"] }),
    licencePlugin(),
  ],
};

/** The package's main entry and its command. */
const node = {
  ...shared("node", "es2022"),
  target: "node20",
  entry: {
    // Static assignments to `exports` are what lets an ES module import LFP by name.
    index: { import: "./src/index.ts", library: { type: "commonjs-static" } },
    cli: "./src/cli/main.ts",
  },
  output: { path: path.join(__dirname, "dist/node"), clean: true },
  externalsType: "commonjs",
  // The reader of .xlsx files is not among these. It is bundled, since Node cannot require() all its parts.
  externals: Object.keys(dependencies),
  optimization: { minimize: false },
  plugins: [new BannerPlugin({ banner: "#!/usr/bin/env node", raw: true, include: "cli.js" }), licencePlugin()],
};

module.exports = [site, node];
