// Random actions on the page's state, beside a plain model, with replies that come late and out of order.
import fc from "fast-check";
import { ADVISED, linkTo, OVERRIDES, questionIn, READING } from "../../src/web/question.js";
import { next } from "../../src/web/state.js";
import { forAll } from "../support.js";

const text = fc.oneof(fc.constantFrom("", "1", "[1 2]"), fc.string({ unit: "grapheme", maxLength: 6 }));
const file = fc.oneof(
  fc.record({ text, fileName: fc.constant("a b.csv") }),
  fc.record({ text: fc.constant(""), fileName: fc.constant("a.mat"), bytes: fc.uint8Array({ maxLength: 5 }) }),
);
const names = [...OVERRIDES, ...Object.keys(READING), ...Object.keys(ADVISED)];

/** The model has one flat record of what is asked. Each step gives the action, and the record after it. */
const drop = (asked, dropped) => Object.fromEntries(Object.entries(asked).filter(([name]) => !dropped.includes(name)));
const changes = fc.oneof(
  text.map((typed) => [
    { type: "type", text: typed },
    (asked) => ({ ...drop(asked, ["cells", ...Object.keys(ADVISED)]), M: { text: typed } }),
  ]),
  fc
    .tuple(fc.constantFrom(...names), text)
    .map(([name, value]) => [
      { type: "set", values: { [name]: value } },
      (asked) =>
        value === "" ? drop(asked, [name]) : { ...asked, [name]: OVERRIDES.includes(name) ? { text: value } : value },
    ]),
  fc
    .option(
      text.map((entry) => ({ X: [[entry]] })),
      { nil: undefined },
    )
    .map((cells) => [
      { type: "edit", cells },
      (asked) => ({ ...drop(asked, ["repair", "cells"]), ...(cells && { cells }) }),
    ]),
  fc
    .record({ M: file, q: file }, { requiredKeys: ["M"] })
    .map((sources) => [{ type: "files", sources }, () => sources]),
);

const flat = ({ sources, settings, cells }) => ({ ...sources, ...settings, ...(cells && { cells }) });
const command = (name, run) => ({ check: () => true, run, toString: () => name });

/** `real.state` is the state. A reply carries the record that its worker was given. */
const commands = fc.commands(
  [
    changes.map(([action, change]) =>
      command(JSON.stringify(action), (model, real) => {
        Object.assign(model, { asked: change(model.asked), awaited: undefined, isShown: false });
        real.act(action);
      }),
    ),
    fc.constant(
      command("ask", (model, real) => {
        real.act({ type: "ask" });
        model.awaited = { id: real.state.run.id, asked: model.asked, question: real.state.question };
        model.isShown = false;
        model.sent.push(model.awaited);
      }),
    ),
    fc.constant(
      command("cancel", (model, real) => {
        model.awaited = undefined;
        real.act({ type: "cancel" });
      }),
    ),
    fc.nat(2).map((back) =>
      command(`reply to the question ${back} before the last`, (model, real) => {
        const job = model.sent.at(-1 - back);
        if (!job) return;
        model.isShown ||= job === model.awaited;
        real.act({ type: "reply", id: job.id, reply: { type: "section", section: { check: job.asked } } });
      }),
    ),
    fc.nat(2).map((back) =>
      command(`go back by ${back}`, (model, real) => {
        const job = model.sent.at(-1 - back);
        if (!job) return;
        Object.assign(model, { asked: job.asked, awaited: undefined, isShown: false });
        real.act({ type: "open", question: questionIn(linkTo(job.question)) });
      }),
    ),
  ],
  { maxCommands: 40, size: "max" },
);

test("what is shown is the report of the present question or none, and the link gives that question back", () =>
  forAll(
    commands,
    (steps) => {
      const model = { asked: { M: { text: "" } }, sent: [], isShown: false };
      const real = {
        state: { question: { sources: { M: { text: "" } }, settings: {} }, runsSoFar: 0 },
        act(action) {
          this.state = next(this.state, action);
          const { question, run } = this.state;
          expect(flat(question)).toEqual(model.asked);
          expect(questionIn(linkTo(question))).toEqual(question);
          if (action.type !== "ask") expect(run?.sections.check).toEqual(model.isShown ? model.asked : undefined);
          else expect(run.sections).toEqual({});
        },
      };
      fc.modelRun(() => ({ model, real }), steps);
    },
    200,
  ));

test("a link of release 0.4 still opens", () =>
  expect(questionIn("#M=1%2C2&q=&lower=&upper=3&header=true&decimal=comma")).toEqual({
    sources: { M: { text: "1,2" }, upper: { text: "3" } },
    settings: { header: "true", decimal: "comma" },
  }));
