(** A family that needs as many bits as Precision.v asks for, up to a constant, and is slow with any number.
    The good start is 36/N from a heavy anchor, and the step from it is at most 216/N^2. *)
From Weiszfeld Require Export Plane.

Section Barbell.
  Variable N : R.
  Hypothesis large : 500 <= N.
  Notation P := (barbell N).

  Lemma barbell_cost t : 0 <= t <= 6 -> f P (xy t 0) = 6 * N + 10 * slant t.
  Proof. intros Ht. evaluate. roots_equal t. roots_equal (6 - t). roots_of ((3 - t) ^ 2 + 16). ring. Qed.

  Lemma barbell_high t : 0 <= t <= 0.15 -> ~ within P 9 (xy t 0).
  Proof.
    intros Ht close. specialize (close (xy 3 0)). rewrite !barbell_cost in close by lra.
    destruct (slant_between t); [lra|]. destruct (slant_square 3). assert (slant 3 <= 4) by nra. nra.
  Qed.

  Lemma barbell_step_off : step_off P Fin.F1 = xy (36 / (N + 12)) 0.
  Proof.
    assert (E : pull P Fin.F1 = xy (N + 6) 0).
    { rewrite pull_force. plane_equal; evaluate; roots_equal 5; roots_equal 6; lra. }
    unfold step_off, excess. rewrite E, stiffness_shares.
    plane_equal; evaluate; roots_equal 0; roots_equal 5; roots_equal 6; roots_equal (N + 6);
      unfold Rdiv; rewrite Rinv_0; field; lra.
  Qed.

  Lemma barbell_step t : 0 <= t <= 3 -> exists t', T P (xy t 0) = xy t' 0 /\ 0 <= t' - t /\
    (t' - t) * N <= 6 * t.
  Proof.
    intros Ht. destruct (Req_dec t 0) as [->|?]; [exists 0; split; [apply T_on; now exists Fin.F1|lra]|].
    destruct (slant_square t) as [? _]. pose proof (cosine_between t Ht).
    assert (0 < N / t /\ 0 < N / (6 - t) /\ 0 < 10 / slant t) as (? & ? & ?) by (repeat split; positive).
    set (total := N / t + N / (6 - t) + 10 / slant t). assert (0 < total) by (unfold total; lra).
    assert (heavy : N <= total * t) by (apply div_le; unfold total; lra).
    exists (t + 10 * cosine t / total). replace (t + _ - t) with (10 * cosine t / total) by ring.
    repeat split.
    - rewrite T_off by plane_off_anchors. unfold total, cosine, slant in *.
      plane_equal; evaluate; roots_equal t; roots_equal (6 - t); roots_of ((3 - t) ^ 2 + 16);
        set (d := sqrt _) in *; assert (0 < N * d /\ 0 < t * (6 - t)) by (split; positive); field; lra.
    - positive.
    - replace (_ * N) with (10 * cosine t * N / total) by (field; lra). apply div_le; [easy|].
      apply Rle_trans with (6 * N); [apply Rmult_le_compat_r|]; lra.
  Qed.

  Lemma barbell_good_start :
    valid P /\ spaced P 5 8 /\ best_anchor P 0 Fin.F1 /\ ~ within P 9 (anchor P Fin.F1) /\
    step_off P Fin.F1 = xy (36 / (N + 12)) 0 /\
    500 / N ^ 2 <= 2 ^ 13 * (5 / 16 * (9 / (sum (weight P) * 8)) ^ 2).
  Proof.
    split; [plane_valid|]. split; [|split; [|split; [|split]]].
    - split; [lra|]. each_index; try easy; intros _; evaluate; roots_equal 5; roots_equal 6; roots_equal 8;
        lra.
    - unfold best_anchor. each_index; evaluate; roots_equal 0; roots_equal 5; roots_equal 6; roots_equal 8;
        lra.
    - apply barbell_high. lra.
    - apply barbell_step_off.
    - replace (2 ^ 13 * _) with (810 / (N + 5) ^ 2) by (evaluate; field; lra). apply le_div; [positive|].
      replace (_ * _) with (500 * (N + 5) ^ 2 / N ^ 2) by (field; lra). apply div_le; nra.
  Qed.
End Barbell.

Lemma barbell_sticks N h x : 500 <= N -> 500 / N ^ 2 <= h -> let P := barbell N in
  grid_orbit P h (step_off P Fin.F1) x -> forall k, x k = x O /\ ~ within P 9 (x k).
Proof.
  intros large coarse P G k. unfold P in *. rewrite barbell_step_off in G by easy.
  apply div_le in coarse; [|positive]. assert (Hh : 0 < h) by nra. set (start := 36 / (N + 12)) in *.
  assert (0 < start) by (unfold start; positive).
  assert (start * (N + 12) = 36) by (unfold start; field; lra).
  destruct (rounds_on_axis h start (x O) Hh) as (t & first & _ & ? & ?); [lra|apply G|].
  assert (start <= 0.075) by nra. destruct (barbell_step N large t) as (t' & step & ? & short); [lra|].
  assert (stays : x k = xy t 0).
  { apply (short_step_sticks _ h _ x t t' Hh G first step); [lra|]. rewrite Rabs_pos_eq by easy.
    assert (t * N <= 36 + h * N / 2) by nra. assert (B : (t' - t) * N ^ 2 <= 216 + 3 * (h * N)) by nra.
    assert (0 < h * N) by positive. assert (500 * (h * N) <= h * N ^ 2) by nra.
    apply Rmult_lt_reg_r with (N ^ 2); [positive|lra]. }
  rewrite stays. split; [easy|]. apply barbell_high; lra.
Qed.

(** While t is at most 0.15, a step moves it by at most 0.9/N, and rounding at most doubles that. *)
Lemma barbell_creeps N (x : nat -> point 2) : 500 <= N ->
  (exists t, x O = xy t 0 /\ 0 <= t <= 0.075) ->
  (forall k t t', x k = xy t 0 -> T (barbell N) (xy t 0) = xy t' 0 -> 0 <= t <= t' ->
     exists s, x (S k) = xy s 0 /\ 0 <= s <= t + 2 * (t' - t)) ->
  forall k, 24 * INR k <= N -> ~ within (barbell N) 9 (x k).
Proof.
  intros large first next k early.
  assert (exists t, x k = xy t 0 /\ 0 <= t /\ N * t <= 0.075 * N + 1.8 * INR k) as (t & -> & ? & ?);
    [|apply barbell_high; [easy|nra]].
  induction k.
  - destruct first as (t & ? & ?). exists t. simpl INR. repeat split; [easy|lra|nra].
  - rewrite S_INR in *. destruct IHk as (t & here & ? & ?); [lra|]. assert (t <= 0.15) by nra.
    destruct (barbell_step N large t) as (t' & step & ? & ?); [lra|].
    destruct (next k t t' here step) as (s & ? & ?); [lra|]. exists s. repeat split; [easy|lra|nra].
Qed.

Lemma barbell_start_small N : 500 <= N -> 0 <= 36 / (N + 12) <= 0.072.
Proof. split; [positive|apply div_le; lra]. Qed.

Lemma barbell_exact_slow N k : 500 <= N -> 24 * INR k <= N -> let P := barbell N in
  ~ within P 9 (orbit P (step_off P Fin.F1) k).
Proof.
  intros large early P. unfold P. rewrite barbell_step_off by easy. pose proof (barbell_start_small N large).
  apply barbell_creeps; [easy| | |easy].
  - exists (36 / (N + 12)). split; [easy|lra].
  - intros l t t' here step ?. exists t'. split; [|lra]. now rewrite <- step, <- here.
Qed.

Lemma barbell_grid_slow N h x k : 500 <= N -> 24 * INR k <= N -> 0 < h -> let P := barbell N in
  grid_orbit P h (step_off P Fin.F1) x -> ~ within P 9 (x k).
Proof.
  intros large early Hh P G. destruct (Rle_lt_dec (500 / N ^ 2) h) as [coarse|fine].
  { now apply (barbell_sticks N h x large coarse G). }
  unfold P in *. rewrite barbell_step_off in G by easy. pose proof (barbell_start_small N large).
  assert (500 / N ^ 2 <= 0.002) by (apply div_le; nra).
  apply barbell_creeps; [easy| | |easy].
  - destruct (rounds_on_axis h (36 / (N + 12)) (x O) Hh) as (t & ? & _ & ? & ?); [lra|apply G|].
    exists t. split; [easy|lra].
  - intros l t t' here step ?. pose proof (proj2 G l) as rounded. rewrite here, step in rounded.
    destruct (rounds_on_axis h t' _ Hh ltac:(lra) rounded) as (s & -> & closest & ? & _).
    exists s. split; [easy|].
    destruct (nearest_least h t' s t Hh closest (axis_on_grid _ h _ x l t G here)) as [->|[_ L%abs_le]]; [lra|].
    rewrite Rabs_pos_eq in L by lra. lra.
Qed.
