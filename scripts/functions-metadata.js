const MetadataPlugin = require("custom-functions-metadata-plugin");
const { Compilation, sources } = require("webpack");

/** Without this flag Excel skips a call that has an error cell in it, and Microsoft's generator never writes it. */
const allowErrorCells = (output) => (compiler) => {
  compiler.hooks.thisCompilation.tap("AllowErrorCells", (compilation) => {
    const stage = Compilation.PROCESS_ASSETS_STAGE_OPTIMIZE;
    compilation.hooks.processAssets.tap({ name: "AllowErrorCells", stage }, (assets) => {
      // The generator has already reported why it wrote nothing.
      if (!assets[output]) return;
      const metadata = { allowErrorForDataTypeAny: true, ...JSON.parse(assets[output].source()) };
      compilation.updateAsset(output, new sources.RawSource(JSON.stringify(metadata, null, 2)));
    });
  });
};

/** The webpack plugins that write functions.json from JSDoc and register each function. */
exports.functionsMetadataPlugins = (input, output) => [new MetadataPlugin({ input, output }), allowErrorCells(output)];
