// Lets Jest find a package that offers itself only to `import`.
module.exports = (request, options) =>
  options.defaultResolver(
    request,
    /^(?:@jsfkit\/|@borgar\/(?:zip|simple-xml)$|numfmt$|hucre)/.test(request)
      ? { ...options, conditions: ["import", "default"] }
      : options,
  );
