(** What the certificate checker relies on to enclose an optimum, and to list preimages. *)
From Weiszfeld Require Export Optimum.

Section Certificates.
  Context {m n : nat} (P : problem m n) (V : valid P).
  Notation a := (anchor P).
  Notation w := (weight P).

  Lemma bends_upward x z : ~ is_anchor P x ->
    f P x + dot (gradient P x) (minus z x) + bend P x z <= f P z.
  Proof.
    intros off. unfold f, gradient, bend. rewrite dot_combination. merge_sums. apply sum_le. intros j.
    pose proof (off_anchor P x j off). pose proof (weight_pos P V j). unfold share.
    set (d := distance x (a j)) in *. set (rho := distance z x). set (D := distance z (a j)).
    set (along := dot (minus x (a j)) (minus z x) / d).
    assert (E : dot (minus x (a j)) (minus z x) = along * d) by (unfold along; field; lra).
    assert (law : D ^ 2 = d ^ 2 + rho ^ 2 + 2 * (along * d)).
    { rewrite <- E. unfold D, d, rho, distance. rewrite !norm_square. unfold dot, minus. termwise. ring. }
    assert (0 <= rho /\ 0 <= D) as [] by (split; apply distance_nonneg).
    pose proof (distance_reverse z x (a j)) as B%abs_le. fold D d rho in B.
    pose proof (distance_reverse z (a j) x) as B'%abs_le. rewrite (distance_comm (a j)) in B'.
    fold D d rho in B'.
    assert (along ^ 2 <= rho ^ 2).
    { assert (along <= rho /\ - rho <= along); [split; apply Rmult_le_reg_r with d|]; nra. }
    assert (d + along <= D /\ along <= rho) as [] by (split; nra).
    assert (L : (rho ^ 2 - along ^ 2) / (2 * (d + rho)) <= D - d - along) by (apply div_le; nra).
    rewrite E. replace (w j / d * (along * d)) with (w j * along) by (field; lra). nra.
  Qed.

  Lemma optimum_in_ball x rho : ~ is_anchor P x -> 0 < rho ->
    (forall z, distance z x = rho -> norm (gradient P x) * rho < bend P x z) ->
    forall p, optimal P p -> distance p x <= rho.
  Proof.
    intros off pos rim p O. apply Rnot_lt_le. intros far. set (t := rho / distance p x).
    assert (Ht : 0 < t < 1) by (unfold t; split; [positive|apply Rnot_le_lt; rewrite le_div; lra]).
    set (z := fun i => (1 - t) * x i + t * p i).
    assert (on : distance z x = rho).
    { unfold distance. replace (minus z x) with (fun i => t * minus p x i).
      - rewrite norm_scale, Rabs_pos_eq by lra. fold (distance p x). unfold t. field. lra.
      - extensionality i. unfold z, minus. ring. }
    assert (convex : f P z <= (1 - t) * f P x + t * f P p).
    { unfold f. merge_sums. apply sum_le. intros j. pose proof (weight_pos P V j).
      destruct (distance_convex x p (a j) t Ht) as [gap _]. fold z in gap. nra. }
    pose proof (cauchy_schwarz (gradient P x) (minus x z)) as C. fold (distance x z) in C.
    rewrite distance_comm, on, dot_comm, dot_minus in C. pose proof (bends_upward x z off) as B.
    rewrite dot_comm, dot_minus in B. specialize (rim z on). specialize (O x). nra.
  Qed.

  Variables (y : point n) (unit : R).
  Notation b := (spoke P y unit).

  Lemma spoke_at_target j i : a j = y -> b j i = 0.
  Proof. intros E. unfold spoke. rewrite E. lra. Qed.

  Lemma solves_iff x v : 0 < unit -> x <> y ->
    let s := distance x y ^ 2 / (unit ^ 2 + distance x y ^ 2) in
    (forall j, dot (b j) v = (1 - s) / unit * dot (b j) (minus x y)) ->
    T P x = y <-> on_curve P y unit s v.
  Proof.
    intros pos apart s shadow. pose proof (distance_pos x y apart).
    assert (room : 0 < unit ^ 2 + distance x y ^ 2) by positive.
    set (root := sqrt (unit ^ 2 + distance x y ^ 2)). assert (0 < root) by now apply sqrt_lt_R0.
    assert (Q : forall j, square P y unit s v j = (distance x (a j) / root) ^ 2).
    { intros j. transitivity (distance x (a j) ^ 2 / root ^ 2); [|field; lra].
      unfold root, square. rewrite pow2_sqrt, shadow, (cosine_law x (a j) y) by lra.
      replace (dot (b j) (b j)) with (/ unit * (/ unit * distance (a j) y ^ 2))
        by (unfold distance; rewrite norm_square; unfold dot, spoke, minus; termwise; field; lra).
      replace (dot (b j) _) with (/ unit * dot (minus x y) (minus (a j) y))
        by (unfold dot, spoke, minus; termwise; field; lra).
      unfold s. field. lra. }
    assert (G : ~ is_anchor P x -> forall i, combination (fun j => w j / sqrt (square P y unit s v j)) b i
                                             = root / unit * sum (share P x) * (T P x i - y i)).
    { intros off i. rewrite Rmult_assoc. change (T P x i - y i) with (minus (T P x) y i).
      rewrite <- (equal_f (force_step P V x y off) i). unfold force, combination. merge_sums.
      apply sum_ext. intros j. pose proof (off_anchor P x j off). rewrite Q, sqrt_pow2 by positive.
      unfold share, spoke, minus. field. lra. }
    split.
    - intros solves. assert (off : ~ is_anchor P x) by (intros E%T_on; congruence). split.
      + intros j _. pose proof (off_anchor P x j off). rewrite Q. positive.
      + intros i. rewrite G, solves by easy. ring.
    - intros [inside Z]. assert (off : ~ is_anchor P x).
      { intros [j E]. specialize (inside j ltac:(congruence)). rewrite Q, E, distance_self in inside. lra. }
      extensionality i. specialize (Z i). rewrite G in Z by easy. pose proof (shares_pos P V x off).
      assert (0 < root / unit * sum (share P x)) by positive. nra.
  Qed.

  Lemma one_point_on_curve s c c' :
    on_curve P y unit s (combination c b) -> on_curve P y unit s (combination c' b) ->
    combination c b = combination c' b.
  Proof.
    set (v := combination c b). set (v' := combination c' b). intros [inside Z] [inside' Z'].
    set (pulls := fun v j => w j / sqrt (square P y unit s v j)).
    set (term := fun j => (pulls v j - pulls v' j) * dot (b j) (minus v v')).
    assert (total : sum term = 0).
    { transitivity (dot (combination (pulls v) b) (minus v v') - dot (combination (pulls v') b) (minus v v')).
      - rewrite !dot_combination. termwise. unfold term. ring.
      - unfold dot, pulls. rewrite !sum_zero; [ring|..]; intro; rewrite ?Z, ?Z'; ring. }
    assert (monotone : forall j, exists k, 0 < k /\ term j = k * dot (b j) (minus v v') ^ 2).
    { intros j. unfold term. destruct (classic (a j = y)) as [E|N].
      { exists 1. unfold dot. rewrite sum_zero; [lra|]. intro. rewrite spoke_at_target by easy. ring. }
      pose proof (weight_pos P V j). specialize (inside j N). specialize (inside' j N).
      pose proof (sqrt_lt_R0 _ inside). pose proof (sqrt_lt_R0 _ inside'). unfold pulls.
      set (r := sqrt (square P y unit s v j)) in *. set (r' := sqrt (square P y unit s v' j)) in *.
      replace (dot _ _) with ((r' ^ 2 - r ^ 2) / 2).
      - exists (2 * w j / (r * r' * (r + r'))). split; [positive|field; lra].
      - unfold r, r'. rewrite !pow2_sqrt, dot_comm, dot_minus, <- !(dot_comm (b j)) by lra.
        unfold square. lra. }
    assert (same : forall j, dot (b j) v = dot (b j) v').
    { intros j. assert (L : term j <= sum term).
      { apply term_le_sum. intros l. destruct (monotone l) as (k & ? & ->).
        apply Rmult_le_pos, pow2_ge_0. lra. }
      destruct (monotone j) as (k & ? & E). rewrite total, E, dot_comm, dot_minus, <- !(dot_comm (b j)) in L.
      assert ((dot (b j) v - dot (b j) v') ^ 2 <= 0); nra. }
    destruct (span_coordinates b) as [dual coordinates]. extensionality i. unfold v, v' in *.
    rewrite !coordinates. apply sum_ext. intro. now rewrite same.
  Qed.
End Certificates.
