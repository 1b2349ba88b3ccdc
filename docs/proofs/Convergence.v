(** Orbits: the sound part of Kuhn's theorem, and the finite certificate. *)
From Weiszfeld Require Export Optimum.

Lemma antitone (u : nat -> R) : (forall k, u (S k) <= u k) -> forall k l, (k <= l)%nat -> u l <= u k.
Proof. intros H k l. now apply decreasing_prop. Qed.

Lemma eventually_near {n} (x : nat -> point n) p A :
  tends_to x p -> near p A -> exists N, forall k, (N <= k)%nat -> A (x k).
Proof.
  intros L (d & [N HN]%L & HA). exists N. intros k Hk%HN. apply HA. intros i.
  exact (Rle_lt_trans _ _ _ (coordinate_le_norm (minus (x k) p) i) Hk).
Qed.

Section Convergence.
  Context {m n : nat} (P : problem m n) (V : valid P).
  Notation a := (anchor P).
  Notation w := (weight P).

  Lemma orbit_add x k l : orbit P x (l + k) = orbit P (orbit P x k) l.
  Proof. induction l; [easy|]. exact (f_equal (T P) IHl). Qed.

  Lemma orbit_stays x k l : is_anchor P (orbit P x k) -> (k <= l)%nat -> orbit P x l = orbit P x k.
  Proof.
    intros H. induction 1 as [|l _ IH]; [easy|].
    change (T P (orbit P x l) = orbit P x k). now rewrite IH, T_on.
  Qed.

  Lemma orbit_descends x k l : (k <= l)%nat -> f P (orbit P x l) <= f P (orbit P x k).
  Proof. apply (antitone (fun k => f P (orbit P x k))). intro. now apply never_rises. Qed.

  (** Every orbit has a limit: a cluster point lies below the whole orbit, so Fejér applies to it. *)
  Lemma orbit_limit x : exists p, tends_to (orbit P x) p /\ forall k, f P p <= f P (orbit P x k).
  Proof.
    destruct (cluster_point (fun e y => exists k, / e <= INR k /\ y = orbit P x k)
                            (sum (fun j => norm (a j)))) as [p Hp].
    - intros e He. destruct (archimedes 1 (/ e) Rlt_0_1) as [k Hk]. exists (orbit P x k), k.
      split; [lra|easy].
    - intros d e y [Hd He] (k & Hk & E). exists k. pose proof (Rinv_le_contravar d e Hd He).
      split; [lra|easy].
    - intros y i ([|k] & Hk & ->); [simpl in Hk; lra|].
      apply hull_bounded, (T_in_convex_hull P V).
    - assert (below : forall k, f P p <= f P (orbit P x k)).
      { intros k. pose proof (pos_INR k).
        apply (adherent_le p _ (f P) (fun _ => _) (Hp (/ (INR k + 1)) ltac:(positive)));
          [apply continuous_f|continuity_steps|].
        intros y (l & Hl & ->). rewrite Rinv_inv in Hl. apply orbit_descends, INR_le. lra. }
      exists p. split; [|easy]. intros e He.
      destruct (Hp 1 Rlt_0_1 _ (near_distance p e He)) as (y & (N & _ & ->) & close).
      exists N. intros k Hk. eapply Rle_lt_trans, close.
      apply (antitone (fun k => distance (orbit P x k) p)); [|easy].
      intros l. apply (fejer P V), (below (S l)).
  Qed.

  (** Kuhn's repulsion, turned round: if steps from points as near to p as we like
      do not lead away from p, then p is optimal. *)
  Lemma unrepelled_is_optimal p :
    adherent p (fun x => ~ is_anchor P x /\ distance (T P x) p <= distance x p) -> optimal P p.
  Proof.
    intros H. apply (optimality_test P V).
    set (bound := fun x j => if Req_EM_T (distance p (a j)) 0 then w j else share P x j * distance x p).
    replace (sum (weight_at P p)) with (sum (bound p)).
    2: { apply sum_ext. intro. unfold bound, weight_at. rewrite distance_self. destruct Req_EM_T; ring. }
    apply (adherent_le p _ (fun x => norm (force P x p)) (fun x => sum (bound x)) H).
    - apply continuous_norm. intros i. apply continuous_sum. intros j.
      destruct (Req_dec (distance p (a j)) 0) as [->%distance_zero|N]; [|unfold share; now continuity_steps].
      apply continuous_ext with (fun _ => 0); [continuity_steps|]. intro. unfold minus. ring.
    - apply continuous_sum. intros j. unfold bound, share. destruct Req_EM_T; now continuity_steps.
    - intros x [off L]. pose proof (shares_pos P V x off).
      rewrite force_step, norm_scale, Rabs_pos_eq by (easy || lra). fold (distance (T P x) p).
      replace (sum (bound x)) with (distance x p * sum (share P x)); [nra|].
      termwise. unfold bound. destruct Req_EM_T as [->%distance_zero|]; [|ring].
      rewrite (weight_share P x) by easy. ring.
  Qed.

  Lemma converges_iff x : converges P x <-> forall k, ~ bad_anchor P (orbit P x k).
  Proof.
    split.
    - intros (p & O & L) k [on bad]. apply bad. replace (orbit P x k) with p; [easy|].
      apply NNPP. intros [N HN]%not_eq_sym%distance_pos%L. specialize (HN (N + k)%nat ltac:(lia)).
      rewrite (orbit_stays x k) in HN by (easy || lia). lra.
    - intros good. destruct (orbit_limit x) as (p & L & below). exists p. split; [|easy].
      destruct (classic (exists k, is_anchor P (orbit P x k))) as [[k on]|off].
      + assert (O : optimal P (orbit P x k)) by (apply NNPP; intro; now apply (good k)).
        intros y. exact (Rle_trans _ _ _ (below k) (O y)).
      + apply unrepelled_is_optimal. intros B [N HN]%(eventually_near _ _ _ L).
        exists (orbit P x N). repeat split; eauto. apply (fejer P V), (below (S N)).
  Qed.

  Lemma landing_radius x k delta : ~ optimal P (a k) -> ~ is_anchor P x -> T P x = a k ->
    clear_by P k delta -> delta * w k < distance x (a k) * sum w.
  Proof.
    intros bad off lands clear. rewrite (anchor_optimality P V) in bad.
    pose proof (weight_pos P V) as Hw. pose proof (Hw k). pose proof (off_anchor P x k off).
    assert (w k <= sum w) by auto using term_le_sum with real.
    set (r := distance x (a k)) in *. destruct (Rlt_le_dec r delta) as [L|L].
    2: { destruct (Req_dec (sum w) (w k)) as [E|E]; [|nra]. destruct bad.
         eapply Rle_trans; [apply norm_combination|]. rewrite sum_zero; [lra|]. intros j.
         destruct Fin.eq_dec as [|N]; [rewrite Rabs_R0; ring|]. exfalso.
         assert (sum (only k (w k)) + sum (only j (w j)) <= sum w); [|rewrite !sum_only in *;
           specialize (Hw j); lra].
         merge_sums. apply sum_le. intros i. specialize (Hw i). unfold only.
         repeat destruct Fin.eq_dec; subst; (easy || lra). }
    assert ((delta - r) * norm (pull P k) <= r * (sum w - w k)); [|nra].
    replace (pull P k) with (combination (fun j => share P (a k) j - share P x j)
      (fun j => minus (a j) (a k))).
    2: { extensionality i. rewrite pull_force, <- Rminus_0_r, <- (force_balanced P V x i off), lands.
         unfold force, combination. termwise. ring. }
    eapply Rle_trans; [apply Rmult_le_compat_l, norm_combination; lra|].
    rewrite <- (sum_only k (w k)). merge_sums. apply sum_le. intros j.
    fold (distance (a j) (a k)). unfold only. destruct Fin.eq_dec as [->|N]; [rewrite distance_self; lra|].
    rewrite (distance_comm (a j)). specialize (clear j N).
    pose proof (off_anchor P x j off). pose proof (share_pos P V x j off).
    pose proof (distance_reverse x (a k) (a j)) as B. fold r in B. pose proof B as B'%abs_le.
    replace (share P (a k) j - share P x j)
      with (share P x j / distance (a k) (a j) * (distance x (a j) - distance (a k) (a j)))
      by (unfold share; field; lra).
    rewrite Rabs_mult, Rabs_pos_eq, (weight_share P x j off) by positive.
    set (gap := Rabs _) in *. assert (0 <= gap) by apply Rabs_pos.
    apply Rle_trans with (share P x j * ((delta - r) * gap)); [right; field; lra|].
    assert ((delta - r) * gap <= distance x (a j) * r); nra.
  Qed.

  Lemma landing_above x k delta :
    ~ optimal P (a k) -> x <> a k -> T P x = a k -> clear_by P k delta ->
    f P (a k) + margin P k delta < f P x.
  Proof.
    intros bad N lands clear. assert (off : ~ is_anchor P x) by (intros E%T_on; congruence).
    pose proof (landing_radius x k delta bad off lands clear). pose proof (weight_pos P V k).
    pose proof (decrease P V x off) as D. rewrite lands, distance_comm in D.
    assert (0 < sum w) by auto using (sum_pos P V), weight_pos.
    assert (margin P k delta < w k * distance x (a k) / 2).
    { apply Rnot_le_lt. unfold margin. rewrite le_div by lra. nra. }
    assert (share P x k <= sum (share P x)) by auto using term_le_sum, share_pos with real.
    pose proof (pow2_ge_0 (distance x (a k))). rewrite (weight_share P x k off) in *. nra.
  Qed.

  Lemma certified_converges x : certified P x -> converges P x.
  Proof.
    intros [good low]. apply converges_iff. intros l. induction l as [|l IH]; [easy|].
    intros B. pose proof B as [[k E] bad]. rewrite E in B, bad. destruct (low k bad) as (delta & clear & L).
    pose proof (orbit_descends x 0 l ltac:(lia)) as D. change (orbit P x 0) with x in D.
    assert (f P (a k) + margin P k delta < f P (orbit P x l)); [|lra].
    apply landing_above; congruence || easy.
  Qed.

  Lemma certificate_iff x : converges P x <-> exists k, certified P (orbit P x k).
  Proof.
    split.
    - intros C. pose proof C as (p & O & L).
      destruct (eventually_near _ _ (fun y => forall k, ~ optimal P (a k) -> f P y <= f P (a k)) L) as [N HN].
      { apply near_all. intros k. destruct (Rlt_le_dec (f P p) (f P (a k))) as [lower|level].
        - apply (near_weaken _ _ _ (continuous_f P p (f P (a k) - f P p) ltac:(lra))).
          intros y. rewrite abs_lt. lra.
        - apply near_always. intros y []. intros z. specialize (O z). lra. }
      exists N. split; [now apply converges_iff|]. intros k bad. exists 0. split.
      + intros j _. apply distance_nonneg.
      + specialize (HN N (le_n N) k bad). unfold margin. lra.
    - intros (k & (p & O & L)%certified_converges). exists p. split; [easy|].
      intros e [N HN]%L. exists (N + k)%nat. intros l Hl.
      replace l with (l - k + k)%nat by lia. rewrite orbit_add. apply HN. lia.
  Qed.
End Convergence.
