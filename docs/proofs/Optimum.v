(** The paper's remarks on the optimum, and on anchors at the edge of the hull. *)
From Weiszfeld Require Export Descent.

Lemma sum_lt {m} (g h : index m -> R) k : (forall j, g j <= h j) -> g k < h k -> sum g < sum h.
Proof.
  intros H L. assert (h k - g k <= sum h - sum g); [|lra]. rewrite <- sum_minus.
  apply (term_le_sum (fun j => h j - g j)). intros j. specialize (H j). lra.
Qed.

Lemma least_index {m} (g : index m -> R) : (0 < m)%nat -> exists k, forall j, g k <= g j.
Proof.
  intros H. destruct (index_listed m) as [l listed].
  assert (exists k, forall j, In j l -> g k <= g j) as [k Hk]; [clear listed|eauto].
  induction l as [|i l [k Hk]]; [now exists (Fin.of_nat_lt H)|].
  destruct (Rlt_le_dec (g i) (g k)); [exists i|exists k]; intros j [<-|?%Hk]; lra.
Qed.

(** Distance from z is convex along a segment, and strictly so unless z is on its line. *)
Lemma distance_convex {n} (x y z : point n) t : 0 < t < 1 ->
  let gap := (1 - t) * distance x z + t * distance y z - distance (fun i => (1 - t) * x i + t * y i) z in
  0 <= gap /\ (gap = 0 -> x <> y -> exists s, z = fun i => x i + s * minus y x i).
Proof.
  intros Ht. set (dx := distance x z). set (dy := distance y z). set (d := distance _ z). cbv zeta.
  assert (0 <= dx /\ 0 <= dy /\ 0 <= d) as (? & ? & ?) by (repeat split; apply distance_nonneg).
  set (c := dot (minus x z) (minus y z)). assert (c <= dx * dy) by apply cauchy_schwarz.
  assert (E : d ^ 2 = (1 - t) ^ 2 * dx ^ 2 + t ^ 2 * dy ^ 2 + 2 * t * (1 - t) * c).
  { unfold d, dx, dy, c, distance. rewrite !norm_square. unfold dot, minus. termwise. ring. }
  assert (0 < t * (1 - t)) by nra. assert (0 <= (1 - t) * dx + t * dy) by positive.
  split; [assert (d ^ 2 <= ((1 - t) * dx + t * dy) ^ 2); nra|]. intros Z apart%distance_pos.
  assert (C : c = dx * dy) by (replace d with ((1 - t) * dx + t * dy) in E by lra; nra).
  assert (dx <> dy) by (pose proof (cosine_law x y z) as L; fold dx dy c in L; intros Q; rewrite C, Q in L;
    nra).
  exists (dx / (dx - dy)). extensionality i.
  assert (dy * minus x z i - dx * minus y z i = 0).
  { apply (dot_zero (fun i => dy * minus x z i - dx * minus y z i)).
    transitivity (dy ^ 2 * distance x z ^ 2 + dx ^ 2 * distance y z ^ 2 - 2 * dx * dy * c).
    - unfold c, distance. rewrite !norm_square. unfold dot. termwise. ring.
    - fold dx dy. rewrite C. ring. }
  unfold minus in *. apply Rmult_eq_reg_l with (dx - dy); [field_simplify|]; lra.
Qed.

Section Optimum.
  Context {m n : nat} (P : problem m n) (V : valid P).
  Notation a := (anchor P).
  Notation w := (weight P).

  Lemma hull_bounded x i : in_convex_hull P x -> Rabs (x i) <= sum (fun j => norm (a j)).
  Proof.
    intros (c & Hc & one & ->). eapply Rle_trans; [apply coordinate_le_norm|].
    eapply Rle_trans; [apply norm_combination|]. apply sum_le. intros j. rewrite Rabs_pos_eq by easy.
    pose proof (term_le_sum c j Hc). pose proof (norm_nonneg (a j)). nra.
  Qed.

  Lemma has_optimum : exists p, optimal P p.
  Proof.
    destruct (infimum_attained (in_convex_hull P) (f P) (sum (fun j => norm (a j))) 0) as (p & _ & least).
    - exists (T P (fun _ => 0)). now apply T_in_convex_hull.
    - apply hull_bounded.
    - intros x _. apply sum_nonneg. intros j. pose proof (weight_pos P V j). positive.
    - exists p. intros y. eapply Rle_trans, (never_rises P V).
      apply least; [apply continuous_f|now apply T_in_convex_hull].
  Qed.

  Lemma strictly_convex : ~ collinear P -> forall x y t, x <> y -> 0 < t < 1 ->
    f P (fun i => (1 - t) * x i + t * y i) < (1 - t) * f P x + t * f P y.
  Proof.
    intros spread x y t apart Ht.
    assert (exists k, ~ exists s, a k = fun i => x i + s * minus y x i) as [k off].
    { apply not_all_ex_not. intros H. apply spread. now exists x, (minus y x). }
    unfold f. merge_sums. apply (sum_lt _ _ k).
    - intros j. pose proof (weight_pos P V j). destruct (distance_convex x y (a j) t Ht) as [? _]. nra.
    - pose proof (weight_pos P V k). destruct (distance_convex x y (a k) t Ht) as [[?|?] line]; [nra|].
      destruct off. auto.
  Qed.

  Lemma one_optimum : ~ collinear P -> forall p q, optimal P p -> optimal P q -> p = q.
  Proof.
    intros spread p q Op Oq. apply NNPP. intros apart.
    pose proof (strictly_convex spread p q (/ 2) apart ltac:(lra)) as L.
    set (middle := fun i => _) in L. specialize (Op middle). specialize (Oq middle). lra.
  Qed.

  Lemma only_optimum k : norm (pull P k) < w k -> forall p, optimal P p -> p = a k.
  Proof.
    intros L p O. specialize (O (a k)). destruct (tangent_cone P V (a k) p) as [B _].
    rewrite <- pull_force, weight_at_anchor in B by easy.
    pose proof (cauchy_schwarz (pull P k) (minus p (a k))) as C. fold (distance p (a k)) in C.
    apply distance_zero. pose proof (distance_nonneg p (a k)). nra.
  Qed.

  (** On a line, f is constant from an optimum that is no anchor to the anchor nearest to it. *)
  Lemma optimal_anchor_on_line : collinear P -> exists k, optimal P (a k).
  Proof.
    intros (base & v & [t line]%index_choice). destruct has_optimum as [p O].
    destruct (classic (is_anchor P p)) as [[k ->]|off]; [eauto|].
    assert (fixed : T P p = p).
    { apply distance_zero. pose proof (decrease P V p off). pose proof (shares_pos P V p off).
      specialize (O (T P p)). assert (distance (T P p) p ^ 2 <= 0); nra. }
    destruct (T_in_convex_hull P V p) as (c & _ & one & E). rewrite fixed in E.
    set (s := fun j => t j - sum (fun l => c l * t l)).
    assert (spoke : forall j, minus (a j) p = fun i => s j * v i).
    { intros j. extensionality i. assert (p i = base i * sum c + v i * sum (fun l => c l * t l)) as Ep.
      - rewrite E. unfold combination. termwise. rewrite line. ring.
      - unfold minus, s. rewrite Ep, one, line. ring. }
    destruct (least_index (fun j => Rabs (s j)) (proj1 V)) as [k nearest]. exists k. intros y.
    replace (f P (a k)) with (f P p - dot (force P p p) (minus (a k) p)).
    { rewrite <- fixed at 3. unfold dot. rewrite sum_zero; [specialize (O y); lra|].
      intro. rewrite force_balanced by easy. ring. }
    unfold f, force. rewrite dot_combination. merge_sums. apply sum_ext. intros j.
    pose proof (off_anchor P p j off) as pos. specialize (nearest j). unfold share.
    replace (dot _ _) with (s j * s k * norm v ^ 2)
      by (rewrite !spoke, norm_square; unfold dot; termwise; ring).
    rewrite (distance_comm p) in *. unfold distance in *.
    replace (minus (a k) (a j)) with (fun i => (s k - s j) * v i).
    2: { extensionality i. unfold minus, s. rewrite !line. ring. }
    rewrite spoke, !norm_scale in *. revert nearest pos. unfold Rabs.
    repeat destruct Rcase_abs; intros; try (assert (s k = s j) as ->
      by lra; field; split; nra); field; split; nra.
  Qed.

  Lemma boundary_alone y v k x : (forall j, 0 <= dot (minus (a j) y) v) -> 0 < dot (minus (a k) y) v ->
    T P x = y -> x = y.
  Proof.
    intros side beyond <-. destruct (classic (is_anchor P x)) as [on|off]; [now rewrite T_on|exfalso].
    assert (Z : dot (force P x (T P x)) v = 0) by (apply sum_zero; intro; rewrite force_balanced
      by easy; ring).
    unfold force in Z. rewrite dot_combination in Z. pose proof (fun j => share_pos P V x j off) as pos.
    apply (Rlt_irrefl 0). rewrite <- Z at 2. eapply Rlt_le_trans, (term_le_sum _ k); intros; positive.
  Qed.

  Lemma extreme_alone j k x : j <> k -> extreme P k -> T P x = a k -> x = a k.
  Proof.
    intros other outside lands. destruct (classic (is_anchor P x)) as [on%T_on|off]; [congruence|].
    pose proof (fun j => share_pos P V x j off) as pos.
    set (c := fun j => share P x j - only k (share P x k) j).
    assert (Hc : forall j, 0 <= c j /\ (j <> k -> 0 < c j) /\ (j = k -> c j = 0)).
    { intros l. specialize (pos l). unfold c, only. destruct Fin.eq_dec as [->|]; intuition lra. }
    assert (0 < sum c) by (eapply Rlt_le_trans, (term_le_sum c j); intros; now apply Hc).
    destruct outside. exists (fun j => / sum c * c j). repeat split.
    - intros l. destruct (Hc l). positive.
    - apply Rmult_eq_0_compat_l. now apply Hc.
    - rewrite sum_scale. field. lra.
    - extensionality i. transitivity (/ sum c * (a k i * sum c + force P x (T P x) i)).
      { rewrite force_balanced by easy. field. lra. }
      rewrite lands. unfold force, combination. set (total := / sum c). termwise.
      unfold c, only, minus. destruct Fin.eq_dec as [->|]; ring.
  Qed.
End Optimum.
