import { map } from "weiszfeld-check/claim";

export default map({
  name: "overshoot with momentum",
  state: ({ x }) => ({ before: x }),
  step: ({ x, T, state }) => ({
    x: x.add(T(x).sub(x).scale("5/2")).add(x.sub(state.before).scale("1/10")),
    state: { before: x },
  }),
});
