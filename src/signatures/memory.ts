/** What one run can hand to the next. */
export class SignatureMemory {
  /** Anything that is not what `toJSON` gave yields an empty memory. */
  static from(_json: unknown): SignatureMemory {
    return new SignatureMemory();
  }

  toJSON(): unknown {
    return {};
  }
}
