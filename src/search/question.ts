import { Matrix } from "../exact/matrix.js";
import type { ClassProof } from "../proof/documents.js";
import type { Technique } from "../schedule.js";

export type ClassQuestion = Readonly<{ M: Matrix }>;

/** The one signature of a technique for the class. */
export type ClassTechnique = Technique<ClassQuestion, ClassProof>["run"];
