// The answer, section by section. Each only draws what the worker made of a report.
import type { ComponentChildren, VNode } from "preact";
import type { ClassName } from "../classes/classify.js";
import { CLASS_LABELS, UNIQUE } from "../report/wording.js";
import { ROUNDING_HINT } from "../tolerances.js";
import { AskButton, CopyButton, DownloadButton, usePage, withControls } from "./controls.js";
import { cellsOf, Editor } from "./editor.js";
import { InForce } from "./form.js";
import type { Sections } from "./messages.js";
import { isSetting, SETTINGS } from "./question.js";
import { LARGEST_TYPESET, LISTED_FAILURES, type Shown } from "./shown.js";
import { typesetAll, typesetArgument, typesetSentence, typesetTuples } from "./typeset.js";

const MARKS = { yes: "✓", no: "✗", mixed: "!", undecided: "?", "not-tested": "?" };
const SIGN_MAPS = "The signs of the entries. A Z-matrix has no positive entry off its diagonal, so those are marked.";
const REGION = "The feasible region, the objective, the solutions and each method's path.";

const verdictLine = ({ tone, headline }: Pick<Shown, "tone" | "headline">): VNode => (
  <p class={`verdict ${tone}`}>{`${MARKS[tone]} ${headline}`}</p>
);

function adviceButton({ option, value }: Shown["advice"][number]): ComponentChildren {
  const values = { [option]: value ?? (option === "tolerance" ? String(ROUNDING_HINT) : "true") };
  return isSetting(option) && <AskButton action={{ type: "set", values }}>{SETTINGS[option].label}</AskButton>;
}

const remarksOf = ({ remarks, advice }: Shown): VNode => (
  <>
    {remarks.map((pieces) => (
      <p>{typesetSentence(pieces)}</p>
    ))}
    {advice.length > 0 && <div class="actions">{advice.map(adviceButton)}</div>}
  </>
);

/** As an image, an SVG can run nothing. */
const picture = (svg: string, description: string): VNode => (
  <img class="picture" src={`data:image/svg+xml,${encodeURIComponent(svg)}`} alt={description} />
);

const signMapsOf = ({ signMaps }: Shown): VNode => (
  <div class="pictures">{signMaps.map((map) => picture(map, SIGN_MAPS))}</div>
);

const conditionsOf = ({ conditions }: Shown): ComponentChildren =>
  conditions.length > 0 && (
    <div class="conditions">
      <h3>Checked in exact arithmetic</h3>
      <ul>
        {conditions.map(({ label, failures, more }) => (
          <li class={failures.length === 0 ? "yes" : "no"}>
            {`${failures.length === 0 ? "✓" : "✗"} ${label}`}
            {failures.slice(0, LISTED_FAILURES).map(({ message }) => (
              <div class="detail">{message}</div>
            ))}
            {more > 0 && <div class="detail">and {more} more</div>}
          </li>
        ))}
      </ul>
    </div>
  );

const waysToKeep = ({ proof, latex }: Shown, more?: ComponentChildren): VNode => (
  <div class="actions">
    {proof && <DownloadButton file={proof}>Download the proof</DownloadButton>}
    <CopyButton what="LaTeX" text={() => latex}>
      Copy as LaTeX
    </CopyButton>
    {more}
  </div>
);

const table = (heads: readonly string[], rows: readonly (readonly string[])[]): VNode => (
  <table class="plain">
    <tr>
      {heads.map((text) => (
        <th scope="col">{text}</th>
      ))}
    </tr>
    {rows.map((row) => (
      <tr>
        {row.map((text) => (
          <td>{text}</td>
        ))}
      </tr>
    ))}
  </table>
);

const classesOf = ({ classes, table1, tableRemark }: Shown): ComponentChildren =>
  classes && (
    <>
      <h3>Classes</h3>
      <ul class="chips">
        {Object.entries(classes).map(([name, is]) => (
          <li
            class={is}
          >{`${MARKS[is]} ${CLASS_LABELS[name as ClassName]}${is === "not-tested" ? " (not tested)" : ""}`}</li>
        ))}
      </ul>
      {classes.hiddenK === "yes" && <p>{UNIQUE}</p>}
      {table1.length > 0 && table(["Subclass, by its row in the paper's Table 1", "Its p"], table1)}
      <p>{tableRemark}</p>
    </>
  );

/** The headline keeps its line while an entry is edited, so that the entries do not move. */
const givenProof = (verify: Shown | undefined): VNode => (
  <section id="verify">
    <h2>The given proof</h2>
    {verdictLine(verify ?? { tone: "undecided", headline: "Not verified." })}
    <Editor />
    {verify && [
      remarksOf(verify),
      typesetArgument(verify.argument),
      conditionsOf(verify),
      signMapsOf(verify),
      waysToKeep(verify),
    ]}
  </section>
);

const solution = (solve: Shown, others: Sections["compare"]["others"] = []): VNode => (
  <>
    <div id="solve">
      <h3>The complementarity problem</h3>
      {verdictLine(solve)}
      {remarksOf(solve)}
      {typesetTuples(solve.tuples.filter(({ name }) => name !== "p"))}
      {typesetAll(solve.parts.filter(({ name }) => name === "y"))}
      {typesetArgument(solve.argument)}
      <details>
        <summary>{solve.route}</summary>
        {waysToKeep(solve)}
      </details>
    </div>
    {others.length > 0 && (
      <div id="several">
        <p>This problem has several solutions. Other methods found:</p>
        {typesetTuples(others)}
      </div>
    )}
  </>
);

const answer = (check: Sections["check"], { read, solve, compare }: Partial<Sections>, hasOwnX: boolean): VNode => (
  <section id="answer" aria-live="polite">
    <div id="verdict">
      {verdictLine(check)}
      {remarksOf(check)}
      {typesetTuples(check.tuples)}
      {check.tuples.length > 0 && !read?.hasBounds && (
        <p class="hint">
          To solve the complementarity problem for any q, minimise p′z over z ≥ 0, Mz + q ≥ 0 with any LP solver.
        </p>
      )}
      {check.counterexample && <DownloadButton file={check.counterexample}>Download the counterexample</DownloadButton>}
    </div>
    {solve && solution(solve, compare?.others)}
    {!hasOwnX && check.signMaps.length > 0 && <div id="signs">{signMapsOf(check)}</div>}
  </section>
);

const nearby = (id: string, title: string, result: Shown, more: ComponentChildren): VNode => (
  <section id={id} aria-live="polite">
    <h2>{title}</h2>
    {verdictLine(result)}
    {remarksOf(result)}
    {typesetTuples(result.tuples.filter(({ name }) => name === "p"))}
    {more}
    {result.proof && waysToKeep(result)}
  </section>
);

const whatWasRead = ({ name, size: n, parts, notes }: Sections["read"]): VNode => (
  <section id="read">
    <h2>What was read</h2>
    <p>
      {`${name ? `${name}: a` : "A"} ${n} × ${n} matrix${parts.length > 1 ? " with q" : ""}`}
      {notes.map((note) => withControls(`; ${note}`))}.
    </p>
    {n <= LARGEST_TYPESET && typesetAll(parts)}
  </section>
);

/** Beside a person's own certificate ours is folded away, so that it is never taken for theirs. */
function foundProof(check: Sections["check"], hasOwnX: boolean): VNode {
  const parts = check.parts.filter(({ name }) => name !== "p");
  const proof = [typesetArgument(check.argument), typesetAll(parts), conditionsOf(check)];
  const edit = <AskButton action={{ type: "edit", cells: cellsOf(parts) }}>Edit this certificate</AskButton>;
  return (
    <section id="check">
      <h2>The proof</h2>
      {hasOwnX && check.tone !== "no" ? (
        <details>
          <summary>A certificate found independently of yours</summary>
          {proof}
        </details>
      ) : (
        proof
      )}
      {waysToKeep(check, check.isEditable && !hasOwnX && edit)}
      {classesOf(check)}
    </section>
  );
}

const threeMethods = ({ p, table: rows, picture: svg }: Sections["compare"]): VNode => (
  <section id="compare">
    <h2>Three methods</h2>
    {table(["Method", "Iterations", "ms", "Outcome"], rows)}
    {p && [<p>The simplex method and Karmarkar's minimise p′z with</p>, typesetTuples([p])]}
    {svg && picture(svg, REGION)}
  </section>
);

export function Results(): VNode {
  const { question, run } = usePage();
  const sections = run?.sections ?? {};
  const { read, verify, check, robust, range, compare } = sections;
  const hasOwnX = verify?.parts.some(({ name }) => name === "X") === true;
  return (
    <div id="results">
      <InForce />
      {!run && !question.cells && <p id="unasked">Press Check for the answer.</p>}
      {(verify ?? question.cells) && givenProof(verify)}
      {check && answer(check, sections, hasOwnX)}
      {robust &&
        nearby(
          "nearby",
          "Matrices near the given M",
          robust,
          typesetAll(robust.parts.filter(({ name }) => name !== "p" && name !== "share")),
        )}
      {range && nearby("line", "The range of t", range, picture(range.picture, range.headline))}
      {read && whatWasRead(read)}
      {check?.proof && foundProof(check, hasOwnX)}
      {compare && threeMethods(compare)}
    </div>
  );
}
