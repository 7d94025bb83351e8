// Each piece of advice that an error gives is followed, in the real program where there is one.
import { execFileSync } from "node:child_process";
import { readdirSync, writeFileSync } from "node:fs";
import { fixture, run, scratch, testWith } from "../support.js";

const MEANT = [
  ["2", "-1/2"],
  ["3", "4"],
];
const path = scratch();
const matrixIn = (...args) => run(["check", ...args, "--json"], { cwd: path() }).lines[0].proof.M;
const refusalOf = (file) => run(["check", file], { cwd: path() }).stderr.trim();
const PROGRAMS = {
  m: ["octave-cli", "-q"],
  py: ["/usr/bin/python3"],
  R: ["Rscript"],
};

function execute(extension, script) {
  writeFileSync(path(`run.${extension}`), script);
  const [program, ...flags] = PROGRAMS[extension];
  return execFileSync(program, [...flags, `run.${extension}`], { cwd: path(), stdio: "pipe" });
}

const withPrograms = testWith("octave-cli", "Rscript", "/usr/bin/python3");

withPrograms.each([
  ["m", "M = reshape([2 3 -0.5 4], 2, 2);", "M.mat"],
  ["m", "M = sparse([1 2 1 2], [1 1 2 2], [2 3 -0.5 4]);", "M.mat"],
  ["py", "import numpy as np\nM = np.array([2, -0.5, 3, 4]).reshape(2, 2)", "M.npy"],
  ["py", "M = [[x for x in row] for row in [[2, -0.5], [3, 4]]]", "M.npy"],
  ["py", "import numpy as np, scipy.sparse\nM = scipy.sparse.csr_matrix(np.array([[2, -0.5], [3, 4]]))", "M.mtx"],
  ["R", "M <- solve(solve(diag(2))) %*% matrix(c(2, 3, -0.5, 4), 2)", "M.txt"],
  ["R", "M <- data.frame(a = c(2, 3), b = c(-0.5, 4))[, 1:2]", "M.txt"],
])("the line that saves M from a .%s script works: %j", (extension, script, saved) => {
  writeFileSync(path(`given.${extension}`), script);
  const [, line] = /save M in \S+ with (.*)$/.exec(refusalOf(`given.${extension}`));
  execute(extension, `${script}\n${line}\n`);
  expect(matrixIn(saved)).toEqual(MEANT);
});

const NUMPY = "import numpy, pickle, scipy.sparse\nM = numpy.array([[2, -0.5], [3, 4]])\n";
const OCTAVE = "M = [2 -0.5; 3 4];\n";
const R = "M <- matrix(c(2, 3, -0.5, 4), 2)\n";

withPrograms.each([
  ["py", `${NUMPY}pickle.dump(M, open('bad', 'wb'))`, "numpy.savez", `${NUMPY}numpy.savez(open('good', 'wb'), M=M)`],
  [
    "py",
    `${NUMPY}numpy.save(open('bad', 'wb'), scipy.sparse.csr_matrix(M))`,
    "save_npz",
    `${NUMPY}scipy.sparse.save_npz(open('good', 'wb'), scipy.sparse.csr_matrix(M))`,
  ],
  [
    "py",
    `${NUMPY}print(numpy.eye(99), file=open('bad', 'w'))`,
    "numpy.savetxt('M.txt', M)",
    `${NUMPY}numpy.savetxt('good', M)`,
  ],
  ["m", `${OCTAVE}save -binary bad M`, "-text or -v7", `${OCTAVE}save -text good M`],
  ["m", `${OCTAVE}save -hdf5 bad M`, ".mat", `${OCTAVE}save -v7 good M`],
  [
    "m",
    "f = fopen('bad', 'w'); fputs(f, \"M =\\n (1,1) 2\\n (2,2) 4\\n\"); fclose(f);",
    "full(M)",
    `${OCTAVE}f = fopen('good', 'w'); fputs(f, evalc('full(sparse(M))')); fclose(f);`,
  ],
  ["R", `${R}saveRDS(M, 'bad')`, "dput", `${R}dput(M, 'good')`],
  ["R", `${R}save(M, file = 'bad')`, "write.csv", `${R}write.csv(M, 'good')`],
])("a .%s program that wrote %j can follow %s", (extension, before, advice, after) => {
  execute(extension, before);
  expect(refusalOf("bad")).toContain(advice);
  execute(extension, after);
  expect(matrixIn("good")).toEqual(MEANT);
});

test("every flag that an error names makes its table readable", () => {
  let followed = 0;
  for (const folder of ["pasted", "misread"]) {
    for (const name of readdirSync(`test/fixtures/${folder}`).filter((each) => /\.(csv|txt)$/.test(each))) {
      writeFileSync(path(name), fixture(`${folder}/${name}`));
      for (const [, flags] of refusalOf(name).matchAll(
        /(?:pass|with) (--(?:header --labels|header|labels|range \w+:\w+))/g,
      )) {
        const { status } = run(["check", name, ...flags.split(" ")], { cwd: path() });
        expect([name, flags, status < 2]).toEqual([name, flags, true]);
        followed++;
      }
    }
  }
  expect(followed).toBeGreaterThan(3);
});
