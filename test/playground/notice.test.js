const { noticeIn } = require("../../src/hosts/playground/notice");

beforeAll(() => (global.document = { createElement: () => new EventTarget() }));
afterAll(() => delete global.document);

test("a complaint can be dismissed, and an empty one leaves no button", () => {
  const bar = { append: jest.fn() };
  const complain = noticeIn(bar, "error");
  complain("");
  expect(bar.append).not.toHaveBeenCalled();
  complain("letter.docx could not be opened.");
  const button = bar.append.mock.lastCall.at(-1);
  expect([bar.textContent, button.textContent]).toEqual(["letter.docx could not be opened.", "Dismiss"]);
  button.dispatchEvent(new Event("click"));
  expect(bar.textContent).toBe("");
});
