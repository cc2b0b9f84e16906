export const EXIT = { done: 0, wouldEdit: 1, different: 1, failed: 2, interrupted: 130 } as const;
