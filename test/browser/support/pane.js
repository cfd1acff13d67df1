/** Ways to use the pane as a person does, in either host. */
function paneOf(page) {
  const root = page.locator("#pane");
  const button = (name) => root.getByRole("button", { name, exact: typeof name === "string" });
  const region = (name) => root.getByRole("region", { name, exact: true });

  /** Waits until the pane shows this, with nothing still being worked out, and fails with what it shows instead. */
  async function shows(text) {
    const holds = (text) => {
      const pane = document.getElementById("pane");
      return !pane.querySelector("[aria-busy=true]") && pane.innerText.replace(/\s+/g, " ").includes(text);
    };
    await page.waitForFunction(holds, text, { timeout: 25_000 }).catch(async () => {
      throw new Error(`The pane does not show "${text}". It shows:\n${await root.innerText()}`);
    });
  }

  /** For a button that is off, and moves, while the pane reads the cells again. It is checked and pressed in one step. */
  const pressWhenReady = (name) =>
    page.waitForFunction((name) => {
      const pane = document.getElementById("pane");
      const found = [...pane.querySelectorAll("button")].find(
        (each) => each.checkVisibility() && each.innerText === name,
      );
      if (!found || found.ariaDisabled === "true" || pane.querySelector("[aria-busy=true]")) return false;
      found.click();
      return true;
    }, name);

  const open = (name) => root.getByRole("tab", { name }).click();

  async function insertExample(name) {
    await open("Start");
    if (name.startsWith("Paper")) await root.getByText("The paper's four examples").click();
    await button(new RegExp(`^${name}`)).click();
    await shows("Model in");
  }

  /** The rows under a chart's Figures. */
  async function figuresOf(title) {
    const rows = region(title).locator("tbody tr");
    if ((await rows.count()) === 0) await region(title).getByText("Figures", { exact: true }).click();
    await rows.first().waitFor();
    const more = region(title).getByRole("button", { name: /^Show \d+ more/ });
    if (await more.count()) await more.click();
    return (await rows.allInnerTexts()).map((row) => row.split("\t"));
  }

  return { root, button, region, shows, pressWhenReady, open, insertExample, figuresOf };
}

module.exports = { paneOf };
