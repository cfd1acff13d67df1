// The rows and cells in a sheet's XML, by their places. One that does not say where it is follows the one before.
import { addressOf, block } from "../../workbook/area";
import { areaIn } from "../../workbook/formula";
import { attributeOf, changed, childrenOf, sectionsOf, spliced, type XmlElement } from "./xml-tags";

export interface PlacedElement extends XmlElement {
  /** Its row or column, counted from 0. */
  readonly place: number;
}

function placed(elements: XmlElement[], name: string, placeOf: (r: string) => number | undefined): PlacedElement[] {
  let place = -1;
  return elements
    .filter((element) => element.name === name)
    .map((element) => {
      const r = attributeOf(element, "r");
      place = (r ? placeOf(r) : undefined) ?? place + 1;
      return { ...element, place };
    });
}

export const rowsIn = (xml: string, sheetData?: XmlElement): PlacedElement[] =>
  placed(childrenOf(xml, sheetData), "row", (number) => Number(number) - 1);

export const cellsIn = (xml: string, row?: XmlElement): PlacedElement[] =>
  placed(childrenOf(xml, row), "c", (address) => areaIn(address, "")?.column);

const UNADDRESSED_CELL = /<(?:\w+:)?c(?=[\s/>])(?![^<>]*\sr\s*=)/;

/** Some programs leave addresses out, and the converter then misplaces the cells. */
export function withAddresses(xml: string): string {
  if (!UNADDRESSED_CELL.test(xml)) return xml;
  const sheetData = sectionsOf(xml).find(({ name }) => name === "sheetData");
  const cells = rowsIn(xml, sheetData).flatMap((row) =>
    cellsIn(xml, row).map((cell) => changed(xml, cell, { r: addressOf(block(row.place, cell.place)) })),
  );
  return spliced(xml, cells);
}
