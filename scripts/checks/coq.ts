// npm run test:coq. Compiles docs/coq, checks that it assumes nothing, and runs its checker beside ours on the fixture
// documents, whole and damaged. Then it compiles a file of --out proof.v for each kind.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "../../src/exact/input-error.js";
import { FIELDS, type Kind, type Proof } from "../../src/proof/documents.js";
import { readProof } from "../../src/proof/read.js";
import { allHold, conditionsOf } from "../../src/proof/verifier.js";
import { coqData } from "../../src/report/coq.js";
import { random } from "../matrices/families.js";
import { COMMAND, inProject, scratchFolder } from "../support.js";

const folder = scratchFolder();
const text = (path: string): string => readFileSync(inProject(path), "utf8");
const coqc = (name: string): string =>
  execFileSync("coqc", ["-w", "none", name], { cwd: folder, encoding: "utf8", maxBuffer: 2 ** 26 });
const CLOSED = "Closed under the global context";

const next = random(1);
const DAMAGES = [
  (value: string): string => `-${value}`.replace("--", ""),
  (): string => "0",
  (): string => "1",
  (): string => "2",
];

/** With one number or one side changed. */
function damaged(document: unknown): unknown {
  const json = JSON.stringify(document);
  const places = [...json.matchAll(/(?<=[[,:]"?)-?\d[\d./]*(?="?[\],}])|(?<=")[xy](?=\d)/g)];
  const { 0: old, index } = places[Math.floor(next() * places.length)];
  const fresh = old === "x" ? "y" : old === "y" ? "x" : DAMAGES[Math.floor(next() * DAMAGES.length)](old);
  return JSON.parse(json.slice(0, index) + fresh + json.slice(index + old.length));
}

function unlessRefused<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

const whole = [
  ...["documents", "dependent", "cancellation", "format-4", "format-5", "boxes"].flatMap((name) =>
    text(`test/fixtures/${name}.jsonl`).trim().split("\n"),
  ),
  JSON.stringify({
    kind: "h-matrix",
    M: [
      [3, 1, -1],
      [2, 4, 1],
      [0, 1, 5],
    ],
    d: [1, 1, 1],
  }),
  ...readdirSync(inProject("certificates")).flatMap((name) =>
    name.endsWith(".json") ? text(`certificates/${name}`) : [],
  ),
].map((line) => JSON.parse(line) as unknown);
const isValid = (proof: Proof): boolean => allHold(conditionsOf<Kind>(proof));
const proofsOf = (documents: unknown[]): Proof[] =>
  documents.flatMap((document) => unlessRefused(() => readProof(document)) ?? []).filter(({ M }) => M.height <= 12);
const valid = whole.filter((document) => proofsOf([document]).some(isValid));
const proofs = proofsOf([...whole, ...valid.map(damaged)]);

const cases = proofs.flatMap((proof, k) => {
  const module = unlessRefused(() => coqData(proof, `D${k}`));
  assert.ok(module !== undefined || !isValid(proof), "a valid document cannot be written for Coq");
  return module === undefined ? [] : [{ proof, source: `${module}\nEval vm_compute in D${k}.accepted.` }];
});
const development = text("docs/coq/Theory.v") + text("docs/coq/Checker.v");
const theorems = [...development.matchAll(/^Theorem (\w+)/gm)].map(([, name]) => `Print Assumptions ${name}.`);
writeFileSync(join(folder, "All.v"), [development, ...theorems, ...cases.map(({ source }) => source)].join("\n"));
const output = coqc("All.v");
assert.equal(output.split(CLOSED).length - 1, theorems.length, "a theorem rests on an assumption");
const verdicts = [...output.matchAll(/= (true|false)/g)].map(([, verdict]) => verdict === "true");
assert.deepEqual(
  verdicts,
  cases.map(({ proof }) => isValid(proof)),
);
console.log(
  `${theorems.length} theorems assume nothing. The checkers agree on ${cases.length} documents, of which ${verdicts.filter(Boolean).length} are valid; ${proofs.length - cases.length} invalid ones cannot be written for Coq.`,
);

for (const kind of Object.keys(FIELDS)) {
  writeFileSync(
    join(folder, "proof.json"),
    JSON.stringify(valid.find((document) => readProof(document).kind === kind)),
  );
  execFileSync(process.execPath, [COMMAND, "verify", "proof.json", "--out", "proof.v"], { cwd: folder });
  assert.ok(coqc("proof.v").includes(CLOSED), kind);
}
console.log("A file of each kind compiles by itself.");
