const { readFileSync } = require("node:fs");
const path = require("node:path");
const LicencePlugin = require("webpack-license-plugin");

const FILE = "third-party-licences.txt";
/** Anything else fails the build. In particular the benchmark's glpk.js, which is GPL, can never ship. */
const ALLOWED = ["MIT", "ISC", "Apache-2.0", "BSD-2-Clause", "BSD-3-Clause", "0BSD", "Unlicense"];
const RULE = `\n\n${"-".repeat(80)}\n\n`;

function noticeOf({ name, version, license, author, repository, licenseText, noticeText }, packages) {
  // Some packages leave their licence's file out. Apache's text names no one, so another package's copy serves.
  const common = license === "Apache-2.0" && packages.find((each) => each.license === license && each.licenseText);
  const pointer = common
    ? `The text is given under ${common.name}.`
    : `The text is at https://spdx.org/licenses/${license}.html`;
  const heading = [`${name} ${version} (${license})`, author, repository].filter(Boolean).join("\n");
  return [heading, licenseText?.trim() ?? pointer, noticeText?.trim()].filter(Boolean).join("\n\n");
}

function notices(packages) {
  const own = readFileSync(path.join(__dirname, "../LICENSE"), "utf8").trim();
  const opening = `LFP for Excel\n\n${own}\n\nThe files beside this one also contain the packages below.`;
  return `${[opening, ...packages.map((each) => noticeOf(each, packages))].join(RULE)}\n`;
}

/** The webpack plugin that lists every package in the bundles, with its licence. */
exports.licencePlugin = () =>
  new LicencePlugin({
    includeNoticeText: true,
    unacceptableLicenseTest: (licence) => !ALLOWED.includes(licence),
    // The plugin's own list is JSON with a download address for each package; this takes its place.
    outputFilename: FILE,
    additionalFiles: { [FILE]: notices },
  });
