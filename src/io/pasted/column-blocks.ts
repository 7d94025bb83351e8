// A matrix that is too wide for a page is printed in blocks of columns, named as in X_{:,1:4}.
import { InputError } from "../../exact/input-error.js";
import { Matrix } from "../../exact/matrix.js";
import type { Vector } from "../../exact/vector.js";
import type { NamedArray, Request } from "../source.js";

const BLOCK = /^(\w+)_\{:,(\d+):(\d+)\}$/;

function joined(name: string, blocks: readonly NamedArray[]): NamedArray {
  const read = async (request: Request): Promise<Matrix> => {
    const columns: Vector[] = [];
    for (const block of blocks) {
      const [first, last] = BLOCK.exec(block.name)?.slice(2).map(Number) ?? [];
      const part = await block.read(request);
      const isNext = first === columns.length + 1 && last === columns.length + part.width;
      if (!isNext || part.height !== (columns[0]?.length ?? part.height))
        throw new InputError(`the block ${block.name} does not fit after column ${columns.length}`);
      columns.push(...part.transposed.toRows());
    }
    return Matrix.fromColumns(columns);
  };
  return { name, read };
}

export function withBlocksJoined(arrays: readonly NamedArray[]): NamedArray[] {
  const ownerOf = ({ name }: NamedArray): string | undefined => BLOCK.exec(name)?.[1];
  const owners = new Set(arrays.flatMap((array) => ownerOf(array) ?? []));
  const wholes = [...owners].map((name) =>
    joined(
      name,
      arrays.filter((array) => ownerOf(array) === name),
    ),
  );
  return [...wholes, ...arrays.filter((array) => ownerOf(array) === undefined)];
}
