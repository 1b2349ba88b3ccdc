(** The curve on which all solutions of T(x) = y lie, and why it is analytic.
    It is described by u j, which at a solution is proportional to 1 / |x - a j|.
    The b j stand for a j - y, and the beta j for their squared lengths. *)
From Weiszfeld Require Export Analytic.

Section Curve.
  Context {m n : nat} (w : index m -> R) (b : index m -> point n).
  Hypothesis w_pos : forall j, 0 < w j.

  Definition balanced (u : index m -> R) := forall i, sum (fun j => w j * b j i * u j) = 0.

  (** The critical points, among positive balanced u, of [energy] below. *)
  Definition stationary (r u : index m -> R) := (forall j, 0 < u j) /\ balanced u /\
    forall e, balanced e -> sum (fun j => w j * e j * (r j - / u j * / u j)) = 0.

  Lemma balanced_linear u e t : balanced u -> balanced e -> balanced (fun j => u j + t * e j).
  Proof.
    intros Hu He i. transitivity (0 + t * 0); [|ring]. rewrite <- (Hu i) at 1. rewrite <- (He i).
    termwise. ring.
  Qed.

  Lemma stationary_unique r u v : stationary r u -> stationary r v -> forall j, u j = v j.
  Proof.
    intros (Pu & Bu & Hu) (Pv & Bv & Hv) j. pose proof (balanced_linear u v (-1) Bu Bv) as B.
    set (factor := fun j => w j * (u j + v j) / (u j * v j) ^ 2).
    assert (F : forall j, 0 < factor j) by (intro; unfold factor; positive).
    assert (Z : sum (fun j => factor j * (u j - v j) ^ 2) = 0 - 0).
    { rewrite <- (Hu _ B) at 1. rewrite <- (Hv _ B). merge_sums. apply sum_ext. intros k.
      specialize (Pu k). specialize (Pv k). unfold factor. field. lra. }
    pose proof (term_le_sum (fun j => factor j * (u j - v j) ^ 2) j
                  (fun k => Rmult_le_pos _ _ (Rlt_le _ _ (F k)) (pow2_ge_0 _))) as L.
    cbv beta in L. specialize (F j). assert ((u j - v j) ^ 2 <= 0); nra.
  Qed.

  Variable seed : index m -> R.
  Hypothesis seed_pos : forall j, 0 < seed j.
  Hypothesis seed_balanced : balanced seed.

  Let energy (r u : index m -> R) := sum (fun j => w j * (/ u j + r j * u j)).

  Lemma least_energy r : (forall j, 0 < r j) -> exists p, (forall j, 0 < p j) /\ balanced p /\
    forall u, (forall j, 0 < u j) -> balanced u -> energy r p <= energy r u.
  Proof.
    intros r_pos. set (top := energy r seed).
    set (A := fun u => (forall j, 0 < u j) /\ balanced u /\ energy r u <= top).
    assert (seeded : A seed) by (repeat split; auto with real).
    assert (terms : forall u j, A u -> w j <= top * u j /\ u j * (w j * r j) <= top).
    { intros u j (Pu & _ & L). assert (w j * (/ u j + r j * u j) <= energy r u).
      { apply (term_le_sum (fun j => w j * (/ u j + r j * u j))). intro. positive. }
      assert (0 < w j * / u j /\ 0 < w j * (r j * u j)) by (split; positive).
      rewrite <- div_le by easy. lra. }
    destruct (bounded_above (fun j => top / (w j * r j))) as (M & _ & HM).
    destruct (infimum_attained A (energy r) M 0) as (p & close & least); [eauto| | |].
    - intros u j Hu. rewrite Rabs_pos_eq by apply Rlt_le, Hu.
      eapply Rle_trans, (HM j). apply le_div; [positive|now apply terms].
    - intros u [Pu _]. apply sum_nonneg. intro. positive.
    - assert (Pp : forall j, 0 < p j).
      { intros j. assert (w j <= top * p j).
        { apply (adherent_le p A (fun _ => w j) (fun u => top * u j) close); continuity_steps.
          intros. now apply terms. }
        destruct (terms seed j seeded). specialize (w_pos j). specialize (seed_pos j).
        assert (0 < top); nra. }
      exists p. repeat split; [easy| |].
      + intros i. set (F := fun u : point m => sum (fun j => w j * b j i * u j)).
        apply Rle_antisym;
          [apply (adherent_le p A F (fun _ => 0) close)|apply (adherent_le p A (fun _ => 0) F close)];
          unfold F; continuity_steps; intros u (_ & Bu & _); rewrite Bu; lra.
      + assert (smooth : continuous p (energy r))
          by (unfold energy; continuity_steps; now apply Rgt_not_eq, Rlt_gt).
        specialize (least smooth).
        intros u Pu Bu. destruct (Rlt_le_dec top (energy r u)); [|now apply least].
        specialize (least seed seeded). fold top in least. lra.
  Qed.

  Lemma stationary_exists r : (forall j, 0 < r j) -> exists u, stationary r u.
  Proof.
    intros (p & Pp & Bp & least)%least_energy. exists p. repeat split; [easy..|].
    set (slope := fun (e u : point m) => sum (fun j => w j * e j * (r j - / p j * / u j))).
    assert (uphill : forall e, balanced e -> 0 <= slope e p).
    { intros e Be. apply (adherent_le p (fun u => 0 <= slope e u) (fun _ => 0) (slope e));
        [|continuity_steps|unfold slope; continuity_steps; apply Rgt_not_eq, Pp|easy].
      intros B HB. assert (N : near p (fun u => (forall j, 0 < u j) /\ B u)).
      { refine (near_both _ _ _ _ (near_all p _
          (fun j => near_greater p _ 0 (continuous_coordinate p j) (Pp j))) HB _). easy. }
      destruct (near_along p e _ N) as (t & Ht & Pu & Bu). eexists. split; [|exact Bu].
      specialize (least _ Pu (balanced_linear p e t Bp Be)).
      assert (energy r (fun j => p j + t * e j) - energy r p = t * slope e (fun j => p j + t * e j)); [|nra].
      unfold energy, slope. merge_sums. apply sum_ext. intros j. specialize (Pu j). specialize (Pp j).
      field. lra. }
    intros e Be. pose proof (uphill _ (balanced_linear e e (-2) Be Be)) as back. specialize (uphill e Be).
    replace (slope _ p) with (-1 * slope e p) in back by (unfold slope; termwise; ring).
    change (slope e p = 0). lra.
  Qed.

  (** The linear equation that the differences of highest order solve is well conditioned. *)
  Lemma coercive least : 0 < least -> exists B, 0 < B /\ forall (alpha U F : index m -> R) G,
    (forall j, least <= alpha j /\ Rabs (F j) <= G) ->
    sum (fun j => w j * U j * (F j - alpha j * U j)) = 0 -> forall j, Rabs (U j) <= B * G.
  Proof.
    intros L. destruct (bounded_above (fun j => sum w / w j)) as (B & HB & ratio).
    exists ((B + 1) / least). split; [positive|]. intros alpha U F G H Z j.
    assert (total : sum (fun j => w j * (least * U j) ^ 2) <=
                    G ^ 2 * sum w - 2 * least * sum (fun j => w j * U j * (F j - alpha j * U j))).
    { merge_sums. apply sum_le. intros k. destruct (H k) as [? ?%abs_le]. specialize (w_pos k).
      assert (0 <= least * (alpha k - least) * U k ^ 2) by (apply Rmult_le_pos, pow2_ge_0; nra).
      pose proof (pow2_ge_0 (least * U k - F k)). assert (F k ^ 2 <= G ^ 2) by nra.
      assert ((least * U k) ^ 2 <= G ^ 2 - 2 * least * U k * (F k - alpha k * U k)) by lra. nra. }
    pose proof (term_le_sum (fun j => w j * (least * U j) ^ 2) j
                  (fun k => Rmult_le_pos _ _ (Rlt_le _ _ (w_pos k)) (pow2_ge_0 _))) as one.
    cbv beta in one. rewrite Z in total. specialize (ratio j). apply div_le in ratio; [|easy].
    specialize (w_pos j). pose proof (pow2_ge_0 G). destruct (H j) as [_ ?%abs_le].
    assert ((least * U j) ^ 2 <= G ^ 2 * B) by (apply Rmult_le_reg_l with (w j); nra).
    assert (G ^ 2 * B <= ((B + 1) * G) ^ 2) by (assert (B <= (B + 1) ^ 2); nra).
    replace (_ * G) with ((B + 1) * G / least) by (field; lra). apply le_div; [easy|].
    rewrite <- (Rabs_pos_eq least), <- Rabs_mult, <- (Rabs_pos_eq (_ * G)) by nra.
    apply Rsqr_le_abs_0. unfold Rsqr. lra.
  Qed.

  Variable beta : index m -> R.
  Definition radius s j := beta j + (1 - beta j) * s.
  Definition curve j s := the (fun t => exists u, stationary (radius s) u /\ t = u j).

  Lemma curve_unique s u j : stationary (radius s) u -> curve j s = u j.
  Proof.
    intros H. apply the_unique; [eauto|]. intros t (v & Hv & ->). now apply (stationary_unique (radius s)).
  Qed.

  Variables (I : R -> Prop) (low high : R).
  Hypothesis low_pos : 0 < low.
  Hypothesis radius_bounds : forall s j, I s -> low <= radius s j <= high.
  Let d j s := / curve j s.

  Lemma curve_stationary s : I s -> stationary (radius s) (fun j => curve j s).
  Proof.
    intros Is. destruct (stationary_exists (radius s)) as [u H].
    - intros j. specialize (radius_bounds s j Is). lra.
    - replace (fun j => curve j s) with u; [easy|]. extensionality j. now rewrite (curve_unique s u).
  Qed.

  Lemma curve_pos s j : I s -> 0 < curve j s.
  Proof. intros [H _]%curve_stationary. apply H. Qed.

  (** Stationarity against the seed bounds d; against the curve itself, it then bounds the curve. *)
  Lemma curve_bounded : exists M, 0 < M /\ forall s j, I s -> / M <= d j s <= M.
  Proof.
    set (total := sum (fun j => w j * seed j * high)).
    destruct (bounded_above (fun j => total / (w j * seed j))) as (M & HM & top).
    assert (above : forall s j, I s -> d j s <= M + 1).
    { intros s j Is. destruct (curve_stationary s Is) as (Pu & _ & Z%(fun H => H seed seed_balanced)).
      assert (d j s * d j s <= M); [|nra]. eapply Rle_trans, (top j). apply le_div; [positive|].
      eapply Rle_trans;
        [apply (term_le_sum (fun j => d j s * d j s * (w j * seed j))); intro; unfold d; positive|].
      rewrite <- (Rminus_0_r total), <- Z. unfold total, d. merge_sums. apply sum_le. intros k.
      specialize (radius_bounds s k Is). assert (0 < w k * seed k) by positive. nra. }
    destruct (bounded_above (fun j => (M + 1) * sum w / (w j * low))) as (M' & HM' & top').
    exists (M + 1 + M'). split; [lra|]. intros s j Is. split; [|specialize (above s j Is); lra].
    destruct (curve_stationary s Is) as (Pu & Bu & Z). specialize (Z _ Bu). cbv beta in Z.
    apply Rinv_le_contravar; [easy|]. assert (curve j s <= M'); [|lra].
    eapply Rle_trans, (top' j). apply le_div; [positive|].
    eapply Rle_trans; [apply (term_le_sum (fun j => curve j s * (w j * low))); intro; positive|].
    rewrite <- Rplus_0_r, <- Z. merge_sums. apply sum_le. intros k.
    specialize (radius_bounds s k Is). specialize (above s k Is). specialize (Pu k).
    replace (w k * curve k s * _) with (w k * curve k s * radius s k - w k * d k s) by (unfold d; field; lra).
    assert (0 < w k * curve k s) by positive. specialize (w_pos k). nra.
  Qed.

  Lemma differences_stationary z i k : nodes I z i k ->
    sum (fun j => w j * difference z (curve j) i k *
      (difference z (fun s => radius s j) i k - difference z (fun s => d j s * d j s) i k)) = 0.
  Proof.
    intros N. set (U := fun j => difference z (curve j) i k). assert (BU : balanced U).
    { intros l. unfold U. rewrite <- difference_sum. apply difference_zero.
      intros p Hp. now apply curve_stationary, N. }
    transitivity (difference z (fun s => sum (fun j => w j * U j * (-1 * (d j s * d j s) + radius s j))) i k).
    - rewrite difference_sum. termwise. rewrite difference_linear. unfold U. ring.
    - apply difference_zero. intros p [Ip _]%N. destruct (curve_stationary _ Ip) as (_ & _ & Z).
      rewrite <- (Z U BU). termwise. unfold d. ring.
  Qed.

  (** Differences of one order are bounded by products of those of lower orders. *)
  Lemma highest_order : exists C, 0 < C /\ forall z i k E, nodes I z i (S k) ->
    (forall j, Rabs (cross z (curve j) (d j) i k) <= E /\ Rabs (cross z (d j) (d j) i k) <= E /\
               Rabs (difference z (fun s => radius s j) i (S k)) <= E) ->
    forall j, Rabs (difference z (curve j) i (S k)) <= C * E /\ Rabs (difference z (d j) i (S k)) <= C * E.
  Proof.
    destruct curve_bounded as (M & HM & bounds). assert (0 < / M) by positive.
    destruct (coercive ((/ M + / M) * / M * / M) ltac:(positive)) as (B & HB & solve).
    set (G := 2 + (M + M) * M). assert (0 < G) by (unfold G; positive).
    exists (B * G + M * (B * G * M + 1)). split; [positive|]. intros z i k E N small.
    assert (I0 : I (z i)) by (apply N; lia). assert (I1 : I (z (S k + i)%nat)) by (apply N; lia).
    set (d0 := fun j => d j (z i)). set (d1 := fun j => d j (z (S k + i)%nat)).
    assert (ends : forall j, / M <= d0 j <= M /\ / M <= d1 j <= M) by (split; now apply bounds).
    set (U := fun j => difference z (curve j) i (S k)).
    assert (X : forall j, difference z (d j) i (S k) = - d0 j * (U j * d1 j + cross z (curve j) (d j) i k)).
    { intros j. pose proof (leibniz_ends z (curve j) (d j) i k) as L. pose proof (curve_pos _ j I0).
      rewrite (difference_ext z _ _ (fun _ => 1)), difference_const in L.
      - unfold U, d0, d1. unfold d at 2. apply Rmult_eq_reg_l with (curve j (z i)); [field_simplify|]; lra.
      - intros p [Ip%(curve_pos _ j) _]%N. unfold d. field. lra. }
    assert (HU : forall j, Rabs (U j) <= B * (G * E)).
    { apply (solve (fun j => (d0 j + d1 j) * d0 j * d1 j) U (fun j => cross z (d j) (d j) i k
        - difference z (fun s => radius s j) i (S k) - (d0 j + d1 j) * d0 j * cross z (curve j) (d j) i k)).
      - intros j. destruct (small j) as (E1 & E2%abs_le & E3%abs_le), (ends j). split.
        + repeat apply Rmult_le_compat; positive.
        + assert (Rabs ((d0 j + d1 j) * d0 j * cross z (curve j) (d j) i k) <= (M + M) * M * E) as ?%abs_le
            by (repeat apply abs_mult_le; easy || (apply abs_le; lra)).
          apply abs_le. unfold G. lra.
      - rewrite <- (Rmult_0_r (-1)), <- (differences_stationary z i (S k) N). termwise.
        rewrite leibniz_ends, X. unfold U, d0, d1. ring. }
    intros j. destruct (small j) as (E1 & _), (ends j). specialize (HU j).
    assert (0 <= E) by eauto using Rle_trans, Rabs_pos.
    assert (0 <= B * G * E /\ 0 <= M * (B * G * M + 1) * E) by (split; positive).
    split; [fold (U j); lra|]. apply Rle_trans with (M * (B * (G * E) * M + E)); [|lra].
    rewrite X. apply abs_mult_le; [apply abs_le; lra|]. eapply Rle_trans; [apply Rabs_triang|].
    apply Rplus_le_compat; [apply abs_mult_le; [|apply abs_le; lra]|]; easy.
  Qed.

  Lemma curve_majorised : exists c K, 0 < c /\ 1 <= K /\ forall z k i j, nodes I z i (S k) ->
    Rabs (difference z (curve j) i (S k)) <= c * majorant K (S k) /\
    Rabs (difference z (d j) i (S k)) <= c * majorant K (S k).
  Proof.
    destruct highest_order as (C & HC & step).
    destruct (bounded_above (fun j => Rabs (1 - beta j))) as (B & HB & slope).
    set (c := / (8 * C)). assert (Hc : 0 < c) by (unfold c; positive).
    set (K := 1 + B / (8 * c * c)). assert (0 < B / (8 * c * c)) by positive.
    assert (1 <= K) by (unfold K; lra).
    exists c, K. do 2 (split; [easy|]). intros z k. induction k as [k IH] using lt_wf_ind. intros i j N.
    replace (c * _) with (C * (c * c * (8 * majorant K (S k)))) by (unfold c; field; lra).
    apply step; [easy|]. clear j. intros j.
    assert (products : forall g, g = curve j \/ g = d j ->
                         Rabs (cross z g (d j) i k) <= c * c * (8 * majorant K (S k))).
    { intros g Hg. eapply Rle_trans; [|apply Rmult_le_compat_l, majorant_convolution; positive].
      rewrite <- series_scale. apply series_abs_le. intros l Hl.
      replace (c * c * _) with (c * majorant K (S l) * (c * majorant K (k - l))) by ring.
      replace (k - l)%nat with (S (k - S l)) by lia.
      apply abs_mult_le; [destruct Hg as [-> | ->]|]; apply IH; try apply (nodes_within _ _ _ _ _ _ N); lia. }
    repeat split; auto. unfold radius. rewrite (difference_affine z I) by easy. destruct k.
    - replace (c * c * _) with (8 * (c * c) + B) by (unfold majorant, K; simpl; field; lra).
      specialize (slope j). nra.
    - rewrite Rabs_R0. assert (0 < INR (S (S k))) by (apply lt_0_INR; lia). unfold majorant. positive.
  Qed.

  Theorem curve_analytic j : analytic I (fun s => / curve j s).
  Proof.
    destruct curve_bounded as (M & HM & bounds), curve_majorised as (c & K & Hc & HK & H).
    exists (M + c), K. repeat split; [lra..|]. intros z i [|k] N; fold (d j).
    - specialize (bounds (z i) j ltac:(apply N; lia)). assert (0 < / M) by positive. apply abs_le. simpl. lra.
    - destruct (H z k i j N) as [_ L]. assert (0 < K ^ S k) by positive.
      assert (1 <= INR (S k) ^ 2) by (apply pow_R1_Rle, (le_INR 1); lia).
      assert (majorant K (S k) <= K ^ S k) by (apply div_le; nra). nra.
  Qed.
End Curve.
