// A solver for the fuzzer's tests, in doubles: node solver.js FAULT. It tries every basis of min p'z.
import { appendFileSync } from "node:fs";
import { createInterface } from "node:readline";
import { Matrix, LuDecomposition } from "ml-matrix";

const [fault, pidFile] = process.argv.slice(2);
if (pidFile) appendFileSync(pidFile, `${process.pid}\n`);

function* subsets(size, count, from = 0) {
  if (count === 0) yield [];
  else
    for (let first = from; first <= size - count; first++)
      for (const rest of subsets(size, count - 1, first + 1)) yield [first, ...rest];
}

function minimise(M, q, p) {
  const dot = (a, b) => a.reduce((sum, value, k) => sum + value * b[k], 0);
  const [rows, offsets] = [
    [...Matrix.eye(q.length).to2DArray(), ...M],
    [...q.map(() => 0), ...q],
  ];
  let best;
  for (const tight of subsets(rows.length, q.length)) {
    const lu = new LuDecomposition(new Matrix(tight.map((k) => rows[k])));
    if (Math.abs(lu.determinant) < 0.5) continue;
    const z = lu.solve(Matrix.columnVector(tight.map((k) => -offsets[k]))).to1DArray();
    if (rows.every((row, k) => dot(row, z) + offsets[k] > -1e-9) && (!best || dot(p, z) < dot(p, best))) best = z;
  }
  return best;
}

for await (const line of createInterface({ input: process.stdin })) {
  const { M, q, p } = JSON.parse(line);
  if (fault === "ties" && new Set(q).size < q.length) throw new Error("ties in q");
  while (fault === "hang" && q.length > 1) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);
  let z = minimise(
    fault === "transpose" ? new Matrix(M).transpose().to2DArray() : M,
    q,
    fault === "ones" ? q.map(() => 1) : p,
  );
  if (fault === "round") z = z?.map((value) => Number(value.toFixed(3)));
  if (fault === "zero") z ??= q.map(() => 0);
  if (fault === "nan") console.log(`{"z": [${q.map(() => "NaN")}]}`);
  else console.log(`a banner\n${JSON.stringify(z ? { z } : { status: "infeasible" })}`);
}
