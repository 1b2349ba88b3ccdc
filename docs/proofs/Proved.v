(** Every field of [theorems], from the lemma that proves it. *)
From Weiszfeld Require Import Conjecture RateExamples Precision Barbell Slow SafeStart.

Theorem proved : theorems.
Proof.
  pose proof (certified_converges _ valid2 _ above_certified) as above_converges.
  exact {|
    example2_valid := conj valid2 not_collinear2;
    example2_f := conj f_origin f_above;
    example2_T := one_step;
    example2_pull := conj pull_origin margin_origin;
    example2_circle := circle;
    optimum_exists := @has_optimum;
    strict_convexity := @strictly_convex;
    unique_optimum := @one_optimum;
    collinear_optimum := @optimal_anchor_on_line;
    collinear_optimum_example := two_on_a_line;
    anchors_are_fixed := fun m n P _ k => T_on P _ (ex_intro _ k eq_refl);
    hull_containment := @T_in_convex_hull;
    sufficient_decrease := @decrease;
    sufficient_decrease_example := above_off;
    fejer_monotonicity := fun m n P V x p best => fejer P V x p (best _);
    fejer_monotonicity_example := has_optimum _ valid2;
    anchor_test := @anchor_optimality;
    strict_anchor_test := @only_optimum;
    strict_anchor_test_example := heavier_wins;
    convergence := @converges_iff;
    convergence_example := conj above_converges (trapped _ _ third valid2 below_lands origin_bad);
    landing_gap := @landing_above;
    landing_gap_example := conj origin_bad (conj below_moves (conj below_lands origin_clear));
    convergence_certificate := @certificate_iff;
    convergence_certificate_example := above_certified;
    safe_start := @nudged_converges;
    safe_start_example := equal_needs_nudge;
    extreme_preimages := @extreme_alone;
    extreme_preimages_example := first_extreme;
    boundary_preimages := @boundary_alone;
    boundary_preimages_example := left_edge;
    katz_refuted := katz_line;
    kuhn_refuted := conj valid4 (conj not_collinear4 failures_uncountable);
    finite_preimages := @preimages_finite;
    conjecture := @failures_countable;
    conjecture_example := conj (plane_in_hull _ _) hull_uncountable;
    optimum_ball := @optimum_in_ball;
    optimum_ball_example := unit_ball;
    curve_equation := @solves_iff;
    curve_equation_example := below_in_chart;
    curve_uniqueness := @one_point_on_curve;
    curve_uniqueness_example := curve_point;
    rate_near_anchor := @ratio_near_anchor;
    rate_near_anchor_example := near_apex;
    katz_linear := @ratio_limit;
    katz_linear_example := halving_orbit;
    katz_quadratic := @quadratic_rate;
    katz_quadratic_example := squaring_orbit;
    katz_sublinear := @sublinear_rate;
    katz_sublinear_example := creeping_orbit;
    exact_orbit := fun m n P _ => orbit_unrounded P;
    grid_orbits := fun m n P _ => grid_orbit_exists P;
    grid_error := @grid_orbit_rounded;
    rounded_decrease := @inexact_decrease;
    anchor_gap := @excess_bounds_gap;
    step_off_decrease := @step_off_falls;
    step_off_example := equal_step_off;
    enough_precision := @rounded_orbit_arrives;
    enough_precision_example := equal_start;
    barbell_start := barbell_good_start;
    precision_needed := barbell_sticks;
    barbell_slow_when_exact := barbell_exact_slow;
    barbell_slow_on_every_grid := barbell_grid_slow;
    slow_start := slow_good_start;
    slow_when_exact := exact_orbit_slow;
    slow_when_rounded := rounded_orbit_slow;
    slow_on_fine_grids := fine_grid_slow;
    still_on_coarse_grids := coarse_grid_still;
    lucky_grid := start_rounds_to_optimum;
    stuck_beside_anchor := bad_start_sticks |}.
Qed.
