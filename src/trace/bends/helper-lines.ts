// Puts the helpers that the goal and the limits need into the model, each with its lines and its value at the present plan.
import {
  addConjunction,
  addProduct,
  addSwitch,
  addTest,
  compareSums,
  type DraftSum,
} from "../../model/bends/indicator";
import { addExtreme } from "../../model/bends/maximum";
import { addRounded } from "../../model/bends/rounding";
import type { DraftTerm, ModelBuilder } from "../../model/build/builder";
import { type Area, nameOf, referenceTo } from "../../workbook/area";
import { FIXED, type Flat, isErrorKey, type LinearForm, linearOf } from "../algebra/forms";
import { call, inWorkings, literal, negative, plus, type Term, termOf, times, ZERO } from "../algebra/terms";
import type { TracedFigure, TracedHelper } from "../traced-model";
import { atPresent, formOfKey, type Helper, helperAt, keysOf, signatureOf } from "./helpers";
import { minus, scale, total } from "./switches";

export class HelperLines {
  private readonly helpers: TracedHelper[] = [];
  /** By a form's key. */
  private readonly variables = new Map<number, number>();
  /** By variable. */
  private readonly presents = new Map<number, Term>();
  private readonly switches = new Map<number, number>();
  private readonly written = new Set<string>();

  constructor(
    private readonly builder: ModelBuilder<TracedFigure, Area>,
    private readonly cuts: readonly LinearForm[],
    private readonly figure: (term: Term, at: Area) => TracedFigure,
  ) {}

  /** The form's terms by variable, without its constant. A plan at which it is an error is ruled out. */
  termsOf({ terms }: LinearForm): DraftTerm<Term>[] {
    const own: DraftTerm<Term>[] = [];
    for (const [key, term] of terms) {
      if (isErrorKey(key)) this.addLine("has a value", scale(term, helperAt(key)!.of[0]), "<=", helperAt(key)!.cell);
      else if (key !== FIXED) own.push([this.variableOf(key), term]);
    }
    return own;
  }

  /** For once every limit has been read. Adds the cuts whose switches are all in the model. */
  finish(): TracedHelper[] {
    for (const cut of this.cuts) {
      const helpers = keysOf(cut).filter(helperAt);
      if (helpers.length > 0 && helpers.every((key) => this.variables.has(key)))
        this.addLine("in order", cut, ">=", helperAt(helpers[0])!.cell);
    }
    return this.helpers;
  }

  private addLine(words: string, form: Flat, relation: "<=" | ">=", cell: Area): void {
    const signature = relation + signatureOf(linearOf(form));
    if (this.written.has(signature)) return;
    this.written.add(signature);
    const { terms, minusConstant } = this.sumOf(form, cell);
    this.builder.addHelperLine(`${nameOf(cell)} ${words}`, terms, relation, minusConstant);
  }

  private sumOf(form: Flat, cell: Area): DraftSum<TracedFigure> {
    const linear = linearOf(form);
    return {
      terms: this.termsOf(linear).map(([j, term]) => [j, this.figure(term, cell)]),
      minusConstant: this.figure(negative(linear.terms.get(FIXED) ?? ZERO), cell),
    };
  }

  private presentOf(j: number): Term {
    return this.presents.get(j) ?? termOf(0, `N(${referenceTo(this.builder.variables[j].origin!)})`);
  }

  /** A formula for it at the plan in the user's cells. */
  private formulaOf(form: LinearForm): Term {
    const parts = this.termsOf(form).map(([j, term]) => times(term, this.presentOf(j)));
    return parts.reduce(plus, form.terms.get(FIXED) ?? ZERO);
  }

  private keep(variable: number, cell: Area, value: number, text: string): number {
    const present = termOf(value, inWorkings([{ text }]));
    this.presents.set(variable, present);
    this.helpers.push({ variable, cell, present: { value, text: present.text } });
    return variable;
  }

  private variableOf(key: number): number {
    const helper = helperAt(key);
    if (helper && !this.variables.has(key)) this.variables.set(key, this.add(helper));
    return this.variables.get(key) ?? key;
  }

  /** Only a binary variable can turn lines on, and a yes/no cell may be a whole number from 0 to 1. */
  private switchOf(key: number, cell: Area): number {
    const j = this.variableOf(key);
    const { type, name } = this.builder.variables[j];
    if (type !== "binary" && !this.switches.has(j)) {
      const same = addSwitch(this.builder, `${name} is 1`);
      compareSums(this.builder, `${name} as a switch`, [j], "=", [same]);
      this.switches.set(j, this.keep(same, cell, atPresent(formOfKey(key)).value, this.presentOf(j).text));
    }
    return this.switches.get(j) ?? j;
  }

  private add({ kind, of, cell, present }: Helper): number {
    const { builder } = this;
    const place = nameOf(cell);
    const name = builder.uniqueLabel(`${place} ${kind}`);
    const sums = of.map((form) => this.sumOf(form, cell));
    const formulas = of.map((form) => this.formulaOf(form));
    const kept = (variable: number, text: string): number => this.keep(variable, cell, present, text);
    const step = `the best plans stop just short of a step in ${place}`;
    // Rounding keeps a plan that stands on a step from falling off it.
    const rounded = `ROUND(${formulas[0].text},10)`;
    if (kind === "test") return kept(addTest(builder, name, sums[0], step), `IF(${rounded}>=0,1,0)`);
    if (kind === "all") {
      const excess = this.sumOf(total([...of, literal(1 - of.length)]), cell);
      return kept(addConjunction(builder, name, sums, excess), formulas.reduce(times).text);
    }
    if (kind === "product")
      return kept(
        addProduct(builder, name, this.switchOf(keysOf(of[0])[0], cell), sums[1]),
        formulas.reduce(times).text,
      );
    if (kind === "floor" || kind === "ceiling") {
      const next = this.sumOf(total([of[0], literal(kind === "floor" ? -1 : 1)]), cell);
      const whole = addRounded(builder, name, kind, [sums[0], next], step);
      return kept(whole, kind === "floor" ? `INT(${rounded})` : `-INT(-${rounded})`);
    }
    const forms = kind === "size" ? [of[0], linearOf(minus(of[0]))] : of;
    const cases = forms.map((form, k) => ({ ...this.sumOf(form, cell), name: `${name}: part ${k + 1}` }));
    const { extreme, switches } = addExtreme(builder, name, kind === "smallest" ? kind : "largest", cases);
    const range = { text: inWorkings(forms.map((form) => this.formulaOf(form))) };
    kept(extreme, call(kind === "smallest" ? "MIN" : "MAX", present, range).text);
    const taken = forms.findIndex((form) => atPresent(form).value === present);
    switches.forEach((each, k) =>
      this.keep(
        each,
        cell,
        Number(k === taken),
        `IF(MATCH(${this.presentOf(extreme).text},${range.text},0)=${k + 1},1,0)`,
      ),
    );
    return extreme;
  }
}
