(** Every field of [theorems], from the lemma that proves it. *)
From Weiszfeld Require Import Conjecture Examples.

Theorem proved : theorems.
Proof.
  pose proof (certified_converges _ valid2 _ above_certified) as above_converges.
  refine {|
    example2_valid := conj valid2 not_collinear2;
    example2_f := conj f_origin f_above;
    example2_T := one_step;
    example2_pull := pull_origin;
    example2_circle := circle;
    anchors_are_fixed := fun m n P _ k => T_on P _ (ex_intro _ k eq_refl);
    hull_containment := @T_in_convex_hull;
    sufficient_decrease := @decrease;
    sufficient_decrease_example := above_off;
    fejer_monotonicity := fun m n P V x p best => fejer P V x p (best _);
    fejer_monotonicity_example := _;
    anchor_test := @anchor_optimality;
    convergence := @converges_iff;
    convergence_example := conj above_converges (trapped _ _ third valid2 below_lands origin_bad);
    landing_gap := @landing_above;
    landing_gap_example := conj origin_bad (conj below_moves (conj below_lands origin_clear));
    convergence_certificate := @certificate_iff;
    convergence_certificate_example := above_certified;
    kuhn_refuted := conj valid4 (conj not_collinear4 failures_uncountable);
    finite_preimages := @preimages_finite;
    conjecture := @failures_countable;
    conjecture_example := conj (plane_in_hull _ _) hull_uncountable |}.
  destruct above_converges as (p & best & _). now exists p.
Qed.
