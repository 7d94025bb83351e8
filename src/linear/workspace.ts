/**
 * What has been worked out about one matrix, and about the matrices made from it. A call makes its own and passes it
 * along, so that no result depends on an earlier call.
 */
export class Workspace {
  private readonly known = new WeakMap<object, Map<unknown, unknown>>();

  /** `derive(subject)`, worked out once. */
  of<Subject extends object, T>(subject: Subject, derive: (subject: Subject) => T): T {
    const facts = this.known.get(subject) ?? new Map<unknown, unknown>();
    this.known.set(subject, facts);
    if (!facts.has(derive)) facts.set(derive, derive(subject));
    return facts.get(derive) as T;
  }
}

export interface WithWorkspace {
  readonly workspace: Workspace;
}
