(** A start that converges, for integer data. Anchors are then at least 1 apart and weigh at least 1,
    so every margin is at least 1/2W. The choice of anchor uses half of that, and the nudge the rest. *)
From Weiszfeld Require Export Stuck.

Lemma integer_gap s t : integer s -> integer t -> s < t -> s + 1 <= t.
Proof. intros [y ->] [z ->] L%lt_IZR. rewrite <- plus_IZR. apply IZR_le. lia. Qed.

Lemma nudged_distance {n} (x : point n) axis t : 0 <= t -> distance (nudged x axis t) x = t.
Proof.
  intros Ht. unfold distance, norm, dot, minus, nudged. rewrite (sum_single _ axis).
  - destruct (Fin.eq_dec axis axis); [|easy]. replace (_ * _) with (t * t) by ring. now apply sqrt_square.
  - intros i ?. destruct (Fin.eq_dec i axis); [easy|ring].
Qed.

Section Integers.
  Context {m n : nat} (P : problem m n) (V : valid P) (whole : integer_data P).
  Notation a := (anchor P).
  Notation w := (weight P).

  Lemma weight_at_least_1 k : 1 <= w k.
  Proof. pose proof (integer_gap 0 (w k) (ex_intro _ 0%Z eq_refl) (proj1 (whole k)) (weight_pos P V k)). lra. Qed.

  Lemma clear_by_1 k : clear_by P k 1.
  Proof.
    intros j other. apply Rnot_lt_le. intros close. apply other, V. extensionality i.
    pose proof (coordinate_le_norm (minus (a k) (a j)) i) as L%abs_le.
    fold (distance (a k) (a j)) in L. unfold minus in L.
    pose proof (proj2 (whole j) i) as Zj. pose proof (proj2 (whole k) i) as Zk.
    pose proof (integer_gap _ _ Zj Zk). pose proof (integer_gap _ _ Zk Zj). lra.
  Qed.

  Lemma nudged_converges p axis : let W := sum w in
    best_anchor P (1 / (4 * W)) p -> converges P (nudged (a p) axis (1 / (4 * W ^ 2))).
  Proof.
    intros W best. set (t := 1 / (4 * W ^ 2)). set (x := nudged (a p) axis t).
    assert (1 <= W).
    { apply Rle_trans with (w p); [apply weight_at_least_1|]. apply term_le_sum. left. now apply weight_pos. }
    assert (small : 0 < t <= 1/4) by (unfold t; split; [positive|apply div_le; nra]).
    assert (moved : distance x (a p) = t) by (apply nudged_distance; lra).
    apply (certified_converges P V). split.
    - intros [[j E] _]. rewrite E in moved. destruct (Fin.eq_dec p j) as [->|other].
      + rewrite distance_self in moved. lra.
      + pose proof (clear_by_1 j p other). lra.
    - intros k _. exists 1. split; [apply clear_by_1|].
      pose proof (f_lipschitz P V x (a p)) as rise. rewrite moved in rise. fold W in rise.
      assert (t * W = 1 / (4 * W)) by (unfold t; field; lra).
      assert (2 * (1 / (4 * W)) <= margin P k 1); [|specialize (best k); lra].
      unfold margin. fold W. apply le_div; [lra|]. replace (_ * (2 * W)) with 1 by (field; lra).
      pose proof (weight_at_least_1 k). nra.
  Qed.
End Integers.

Lemma equal_needs_nudge : let P := triangle 1 1 in
  valid P /\ integer_data P /\ best_anchor P (1 / (4 * sum (weight P))) apex /\ bad_anchor P (anchor P apex).
Proof.
  destruct equal_start as (V & _ & best & _). split; [easy|]. split; [|split].
  - unfold integer_data. each_index; (split; [|each_index]); now eexists.
  - intros j. specialize (best j). pose proof (total_pos _ V).
    assert (0 < 1 / (4 * sum (weight (triangle 1 1)))) by positive. lra.
  - apply (bad_start_sticks (1/10)). lra.
Qed.
