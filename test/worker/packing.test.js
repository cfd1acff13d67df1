import fc from "fast-check";
import { pack, unpack } from "../../src/worker/packing";

const cross = (argument) => unpack(structuredClone(pack(argument)));

test("any range of plain cells arrives as it left", () => {
  const number = fc.double().filter((value) => !Object.is(value, -0));
  const cell = fc.oneof(number, fc.string(), fc.boolean(), fc.constantFrom(null, 0, ""));
  fc.assert(
    fc.property(fc.array(fc.array(cell)), (range) => {
      expect(cross(range)).toEqual(range);
    }),
  );
});

test.each([null, 3, "max", true])("the single value %p arrives as it left", (value) => {
  expect(cross(value)).toBe(value);
});

test("an error cell keeps its code, and a data-type cell its value", () => {
  const cells = [
    Object.assign(new Error(""), { code: "#DIV/0!" }),
    { type: "Error", basicType: "Error", basicValue: "#N/A" },
    { type: "FormattedNumber", basicValue: 0.2, numberFormat: "0%", method() {} },
    { type: "Entity", basicType: "Error", basicValue: "#VALUE!", text: "Contoso" },
  ];
  expect(cross([cells])).toEqual([[{ code: "#DIV/0!" }, { code: "#N/A" }, { basicValue: 0.2 }, {}]]);
});

test("numbers and blanks of every kind are not copied one by one", () => {
  expect(pack([[1.5, 0, null, "", "name"]]).range.others).toEqual(["name"]);
});
