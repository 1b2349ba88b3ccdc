(** T(x) = y has finitely many solutions in the affine hull, and what follows for orbits. *)
From Weiszfeld Require Export Convergence Curve.

(** The radii stay positive a little to the left of 0, where no solution can be. *)
Lemma wider_interval {m} (beta : index m -> R) : (forall j, 0 < beta j) ->
  exists c high, 0 < c < 1 /\ forall s j, - c <= s <= 1 -> c <= radius beta s j <= high.
Proof.
  intros (c & Hc & low)%bounded_below. destruct (bounded_above beta) as (M & HM & high).
  pose proof (Rmin_l c 1). pose proof (Rmin_r c 1). pose proof (Rmin_pos c 1 Hc Rlt_0_1).
  exists (Rmin c 1 / 2), (2 * M + 1). split; [lra|]. intros s j Hs.
  specialize (low j). specialize (high j). unfold radius. destruct (Rlt_le_dec s 0); split; nra.
Qed.

Section Preimages.
  Context {m n : nat} (P : problem m n) (V : valid P) (y : point n).
  Notation a := (anchor P).
  Notation w := (weight P).
  Let b j := minus (a j) y.

  (** An anchor at y has no part in the equation, so any positive beta will do for it. *)
  Let beta j := if Req_EM_T (distance (a j) y) 0 then 1 else distance (a j) y ^ 2.

  (** The chart: with t = |x - y|^2, a solution x lies at s = t / (1 + t) on the curve. *)
  Let scale x := / (1 + distance x y ^ 2).

  Lemma scale_range x : 0 < scale x <= 1.
  Proof.
    pose proof (pow2_ge_0 (distance x y)). unfold scale. split; [positive|].
    rewrite <- Rinv_1 at 2. apply Rinv_le_contravar; lra.
  Qed.

  Lemma solution_on_curve x : ~ is_anchor P x -> T P x = y -> exists u,
    stationary w b (radius beta (1 - scale x)) u /\
    forall j, radius beta (1 - scale x) j - / u j * / u j = 2 * scale x * dot (b j) (minus x y).
  Proof.
    intros off solves. pose proof (scale_range x) as [Hs _]. pose proof (sqrt_lt_R0 _ Hs).
    set (d := fun j => if Req_EM_T (distance (a j) y) 0 then 1 else sqrt (scale x) * distance x (a j)).
    assert (Hd : forall j, 0 < d j).
    { intros j. pose proof (off_anchor P x j off). unfold d. destruct Req_EM_T; positive. }
    assert (at_y : forall j i, distance (a j) y = 0 -> b j i = 0).
    { intros j i E%distance_zero. unfold b, minus. rewrite E. ring. }
    assert (gap : forall j,
      radius beta (1 - scale x) j - / / d j * / / d j = 2 * scale x * dot (b j) (minus x y)).
    { intros j. rewrite Rinv_inv. unfold radius, beta, d. destruct Req_EM_T as [E|_].
      - unfold dot. rewrite sum_zero; [ring|]. intro. rewrite at_y by easy. ring.
      - replace (sqrt _ * _ * _) with (sqrt (scale x) ^ 2 * distance x (a j) ^ 2) by ring.
        rewrite pow2_sqrt, (cosine_law x (a j) y), dot_comm by lra. unfold scale, b. field. nra. }
    exists (fun j => / d j). repeat split; [intro; positive| | |easy].
    - intros i. rewrite <- (Rmult_0_r (/ sqrt (scale x))), <- (force_balanced P V x i off), solves.
      unfold force, combination. merge_sums. apply sum_ext. intros j. fold (b j).
      pose proof (off_anchor P x j off). unfold d, share.
      destruct Req_EM_T; [rewrite at_y by easy|]; field; lra.
    - intros e Be. transitivity (2 * scale x * dot (combination (fun j => w j * e j) b) (minus x y)).
      + rewrite dot_combination. termwise. rewrite gap. ring.
      + unfold dot. rewrite sum_zero; [ring|]. intros i. apply Rmult_eq_0_compat_r.
        rewrite <- (Be i). apply sum_ext. intro. ring.
  Qed.

  Lemma hull_in_span x : in_affine_hull P x -> exists c, minus x y = combination c b.
  Proof.
    intros (c & one & ->). exists c. extensionality i. unfold b, minus, combination.
    rewrite <- (Rmult_1_r (y i)) at 1. rewrite <- one. termwise. ring.
  Qed.

  Lemma solutions_off_anchors : finite (fun x => in_affine_hull P x /\ ~ is_anchor P x /\ T P x = y).
  Proof.
    destruct (classic (exists x, ~ is_anchor P x /\ T P x = y)) as [(x0 & off0 & solves0)|none].
    2: { exists []. intros x [_ H]. destruct none. eauto. }
    destruct (solution_on_curve x0 off0 solves0) as (seed & (seed_pos & seed_balanced & _) & _).
    destruct (wider_interval beta) as (c & high & Hc & bounds).
    { intros j. pose proof (distance_nonneg (a j) y). unfold beta. destruct Req_EM_T; positive. }
    destruct (span_coordinates b) as [dual coordinates]. pose proof (weight_pos P V) as w_pos.
    set (I := fun s => - c <= s <= 1). set (u := curve w b beta).
    set (v := fun s i => sum (fun j => dual i j / 2 * (-1 * (/ u j s * / u j s) + radius beta s j))).
    set (H := fun s => -1 * ((0 + 1 * s) * (1 + -1 * s)) + sum (fun i => 1 * (v s i * v s i))).
    assert (affine : forall p q, analytic I (fun s => p + q * s)).
    { intros. apply (analytic_affine I 1). intros s []. apply abs_le. lra. }
    assert (zeros : finite (fun s => I s /\ H s = 0)).
    { apply finitely_many_zeros; fold I.
      - pose proof (curve_analytic w b w_pos seed seed_pos seed_balanced beta I c high (proj1 Hc) bounds).
        assert (forall i, analytic I (fun s => v s i)).
        { intros i. apply analytic_sum. intros j. apply analytic_linear, affine. now apply analytic_mult. }
        apply analytic_linear, analytic_sum; intros; now apply analytic_mult.
      - assert (0 <= sum (fun i => 1 * (v (- c) i * v (- c) i))) by (apply sum_nonneg; intro; nra).
        unfold H. nra. }
    apply (finite_subset _ _ (finite_image (fun s i => y i + v s i / (1 - s)) _ zeros)).
    intros x ([weights span]%hull_in_span & off & solves). exists (1 - scale x).
    destruct (solution_on_curve x off solves) as (ux & on & gap). pose proof (scale_range x).
    assert (position : forall i, v (1 - scale x) i = scale x * minus x y i).
    { intros i. rewrite span, coordinates, <- span. unfold v, u. merge_sums. apply sum_ext. intros j.
      rewrite (curve_unique w b w_pos beta _ ux j on). specialize (gap j).
      replace (-1 * _ + _) with (2 * scale x * dot (b j) (minus x y)) by lra. field. }
    split; [split; [unfold I; lra|]|extensionality i; rewrite position; unfold minus; field; lra].
    unfold H. replace (sum _) with (scale x ^ 2 * distance x y ^ 2); [unfold scale; field; nra|].
    unfold distance. rewrite norm_square. unfold dot. termwise. rewrite position. ring.
  Qed.

  Theorem preimages_finite : finite (fun x => in_affine_hull P x /\ T P x = y).
  Proof.
    destruct solutions_off_anchors as [l H]. exists (y :: l). intros x [inside solves].
    destruct (classic (is_anchor P x)) as [E%T_on|]; [left; congruence|right; auto].
  Qed.
End Preimages.

Section Orbits.
  Context {m n : nat} (P : problem m n) (V : valid P).

  Lemma landings_finite k : finite (fun x => in_affine_hull P x /\ is_anchor P (orbit P x k)).
  Proof.
    induction k.
    - destruct (index_listed m) as [l H]. exists (map (anchor P) l).
      intros x (_ & j & E). change (x = anchor P j) in E. subst. auto using in_map.
    - apply (finite_subset _ _ (finite_union _ _ IHk (preimages_finite P V))).
      intros x [inside lands]. exists (T P x). rewrite <- Nat.add_1_r, orbit_add in lands.
      destruct (T_in_convex_hull P V x) as (c & _ & ?). repeat split; [now exists c|easy..].
  Qed.

  Theorem failures_countable : countable (fun x => in_affine_hull P x /\ ~ converges P x).
  Proof.
    apply (points_countable _ _ landings_finite). intros x [inside fails].
    rewrite (converges_iff P V) in fails. apply not_all_not_ex in fails as (k & on & _). eauto.
  Qed.
End Orbits.
