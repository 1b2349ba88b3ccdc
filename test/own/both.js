export const both = (p, q) => p && q;
