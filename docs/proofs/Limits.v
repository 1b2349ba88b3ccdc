(** Continuity and compactness in R^n, with no axiom of choice. *)
From Weiszfeld Require Export Vectors.

(** The least upper bound of a set, for sets that have one. *)
Lemma supremum (A : R -> Prop) : { s | bound A -> (exists x, A x) -> is_lub A s }.
Proof.
  destruct (ClassicalDedekindReals.sig_not_dec (bound A /\ exists x, A x)) as [H|H]; [|exists 0; tauto].
  apply NNPP in H. destruct (completeness A (proj1 H) (proj2 H)) as [s Hs]. now exists s.
Qed.

Definition the (A : R -> Prop) : R := proj1_sig (supremum A).

Lemma the_unique (A : R -> Prop) x : A x -> (forall y, A y -> y = x) -> the A = x.
Proof.
  intros Hx H. assert (B : is_upper_bound A x) by (intros y Hy; right; auto).
  unfold the. destruct (supremum A) as [s Hs]. simpl.
  destruct Hs as [above least]; [now exists x..|]. apply Rle_antisym; auto.
Qed.

Lemma lub_approached A s eps : is_lub A s -> 0 < eps -> exists x, A x /\ s - eps < x.
Proof.
  intros [_ least] He. apply NNPP. intros N. assert (s <= s - eps); [|lra].
  apply least. intros x Hx. apply Rnot_lt_le. eauto.
Qed.

Lemma archimedes step x : 0 < step -> exists k, x < INR k * step.
Proof.
  intros H. exists (Z.to_nat (up (Rabs x / step))). destruct (archimed (Rabs x / step)) as [B _].
  assert (0 <= Rabs x / step) by positive. rewrite INR_IZR_INZ, Z2Nat.id by (apply le_IZR; lra).
  apply Rnot_le_lt. rewrite <- le_div by easy. pose proof (Rle_abs x). assert (0 < / step) by positive. nra.
Qed.

Section Limits.
  Context {n : nat}.
  Implicit Types (x p : point n) (A B : point n -> Prop) (F G : point n -> R).

  Definition near p A :=
    exists delta, 0 < delta /\ forall x, (forall i, Rabs (x i - p i) < delta) -> A x.
  Definition continuous p F := forall eps, 0 < eps -> near p (fun x => Rabs (F x - F p) < eps).
  Definition adherent p A := forall B, near p B -> exists x, A x /\ B x.

  Lemma near_both p A B (C : point n -> Prop) :
    near p A -> near p B -> (forall x, A x -> B x -> C x) -> near p C.
  Proof.
    intros (d & Hd & HA) (e & He & HB) H. exists (Rmin d e). split; [now apply Rmin_pos|].
    intros x Hx. apply H; [apply HA|apply HB]; eauto using Rlt_le_trans, Rmin_l, Rmin_r.
  Qed.

  Lemma near_weaken p A B : near p A -> (forall x, A x -> B x) -> near p B.
  Proof. intros HA H. apply (near_both p A A); auto. Qed.

  Lemma near_always p A : (forall x, A x) -> near p A.
  Proof. exists 1. split; [lra|auto]. Qed.

  Lemma near_all {m} p (A : index m -> point n -> Prop) :
    (forall j, near p (A j)) -> near p (fun x => forall j, A j x).
  Proof.
    induction m; intros H; [apply near_always; intro; apply index_none|].
    apply (near_both _ _ _ _ (H Fin.F1) (IHm _ (fun j => H (Fin.FS j)))).
    intros x ? ?. now apply index_cases.
  Qed.

  Lemma near_along p v A : near p A -> exists t, 0 < t /\ A (fun i => p i + t * v i).
  Proof.
    intros (d & Hd & H). pose proof (norm_nonneg v). set (t := d / (norm v + 1)).
    assert (0 < t) by (unfold t; positive). assert (d = t * (norm v + 1)) by (unfold t; field; lra).
    exists t. split; [easy|]. apply H. intros i.
    pose proof (coordinate_le_norm v i) as B. apply abs_le in B. apply abs_lt. nra.
  Qed.

  Lemma continuous_const p c : continuous p (fun _ => c).
  Proof. intros e He. apply near_always. intros. apply abs_lt. lra. Qed.

  Lemma continuous_coordinate p i : continuous p (fun x => x i).
  Proof. intros e He. exists e. auto. Qed.

  Lemma continuous_plus p F G : continuous p F -> continuous p G -> continuous p (fun x => F x + G x).
  Proof.
    intros HF HG e He. apply (near_both _ _ _ _ (HF (e/2) ltac:(lra)) (HG (e/2) ltac:(lra))).
    intros x. rewrite !abs_lt. lra.
  Qed.

  Lemma continuous_compose p g F :
    continuity_pt g (F p) -> continuous p F -> continuous p (fun x => g (F x)).
  Proof.
    intros Hg HF e He. destruct (Hg e He) as (d & Hd & H). apply (near_weaken _ _ _ (HF d Hd)).
    intros x Hx. destruct (Req_dec (F p) (F x)) as [<-|N]; [apply abs_lt; lra|now apply H].
  Qed.

  Lemma continuous_ext p F G : continuous p F -> (forall x, F x = G x) -> continuous p G.
  Proof. now intros H <-%functional_extensionality. Qed.

  Lemma continuous_minus p F G : continuous p F -> continuous p G -> continuous p (fun x => F x - G x).
  Proof. intros. apply continuous_plus, (continuous_compose p (fun t => - t)); auto. reg. Qed.

  Lemma continuous_mult p F G : continuous p F -> continuous p G -> continuous p (fun x => F x * G x).
  Proof.
    intros. apply continuous_ext with (fun x => (F x + G x) ^ 2 / 4 - (F x - G x) ^ 2 / 4); [|intro; field].
    apply continuous_minus; apply (continuous_compose p (fun t => t ^ 2 / 4));
      auto using continuous_plus, continuous_minus; reg.
  Qed.

  Lemma continuous_inv p F : F p <> 0 -> continuous p F -> continuous p (fun x => / F x).
  Proof.
    intros. apply continuous_compose; [|easy].
    apply (continuity_pt_inv id); [apply derivable_continuous_pt, derivable_pt_id|easy].
  Qed.

  Lemma continuous_sum {m} p (F : point n -> index m -> R) :
    (forall j, continuous p (fun x => F x j)) -> continuous p (fun x => sum (F x)).
  Proof.
    induction m; intros H; [apply (continuous_const p 0)|].
    apply (continuous_plus p _ _ (H Fin.F1) (IHm (fun x j => F x (Fin.FS j)) (fun j => H _))).
  Qed.

  Lemma continuous_norm {m} p (F : point n -> point m) :
    (forall j, continuous p (fun x => F x j)) -> continuous p (fun x => norm (F x)).
  Proof.
    intros H. apply (continuous_compose p sqrt); [apply continuity_pt_sqrt, dot_nonneg|].
    apply continuous_sum. auto using continuous_mult.
  Qed.

  Lemma continuous_distance p y : continuous p (fun x => distance x y).
  Proof.
    apply continuous_norm. intro.
    apply continuous_minus; [apply continuous_coordinate|apply continuous_const].
  Qed.

  Lemma near_greater p F c : continuous p F -> c < F p -> near p (fun x => c < F x).
  Proof.
    intros HF H. apply (near_weaken _ _ _ (HF (F p - c) ltac:(lra))). intros x. rewrite abs_lt. lra.
  Qed.

  Lemma adherent_le p A F G : adherent p A -> continuous p F -> continuous p G ->
    (forall x, A x -> F x <= G x) -> F p <= G p.
  Proof.
    intros HA HF HG H. apply Rnot_lt_le. intros L.
    destruct (HA _ (near_greater p _ 0 (continuous_minus p F G HF HG) ltac:(lra))) as (x & Hx%H & ?). lra.
  Qed.

  Lemma near_distance p eps : 0 < eps -> near p (fun x => distance x p < eps).
  Proof.
    intros He. apply (near_weaken _ _ _ (continuous_distance p p eps He)).
    intros x. rewrite distance_self, abs_lt. lra.
  Qed.

  (** Bolzano and Weierstrass, for a shrinking family of sets. The point is found one coordinate
      at a time, each the upper limit of the points that are close in those already found. *)
  Lemma cluster_point (A : R -> point n -> Prop) M :
    (forall e, 0 < e -> exists x, A e x) -> (forall d e x, 0 < d <= e -> A d x -> A e x) ->
    (forall x i, A 1 x -> Rabs (x i) <= M) -> exists p, forall e, 0 < e -> adherent p (A e).
  Proof.
    intros inhabited shrinks bounded.
    set (close := fun l p e x => A e x /\ forall i, In i l -> Rabs (x i - p i) < e).
    assert (widen : forall l p d e x, 0 < d <= e -> close l p d x -> close l p e x).
    { intros l p d e x H [HA Hx]. split; [eauto|]. intros i Hi%Hx. lra. }
    assert (found : forall l, exists p, forall e, 0 < e -> exists x, close l p e x).
    { induction l as [|k l [p IH]].
      { exists (fun _ => 0). intros e [x Hx]%inhabited. now exists x. }
      set (reached := fun u => forall e, 0 < e -> exists x, close l p e x /\ u <= x k).
      destruct (completeness reached) as [s Hs].
      - exists M. intros u Hu. destruct (Hu 1 Rlt_0_1) as (x & [Hx%(bounded x k)%abs_le _] & ?). lra.
      - exists (- M). intros e He. pose proof (Rmin_pos e 1 He Rlt_0_1) as Hm.
        destruct (IH _ Hm) as [x Hx]. exists x. split; [eauto using Rmin_l|].
        apply (abs_le (x k)), bounded, (widen l p (Rmin e 1)); auto using Rmin_r.
      - exists (fun i => if Fin.eq_dec i k then s else p i). intros e He.
        destruct (lub_approached _ _ e Hs He) as (u & Hu & Hus).
        assert (N : ~ reached (s + e)) by (intros ?%(proj1 Hs); lra).
        apply not_all_ex_not in N as [d [Hd N]%imply_to_and].
        pose proof (Rmin_pos d e Hd He) as Hm. destruct (Hu _ Hm) as (x & Hx & Hxu).
        assert (x k < s + e) by (apply Rnot_le_lt; intro; apply N; eauto 6 using Rmin_l).
        apply (widen _ _ _ e) in Hx as [HA Hx]; auto using Rmin_r. exists x. split; [easy|].
        intros i Hi. destruct Fin.eq_dec as [->|]; [apply abs_lt; lra|].
        destruct Hi; [congruence|auto]. }
    destruct (index_listed n) as [l Hl], (found l) as [p Hp]. exists p.
    intros e He B (d & Hd & HB). pose proof (Rmin_pos d e Hd He) as Hm. destruct (Hp _ Hm) as [x Hx].
    exists x. split; [|apply HB; intro]; eapply (widen l p (Rmin d e)); eauto using Rmin_l, Rmin_r.
  Qed.

  (** F comes down to its infimum over a bounded set at a point of the set's closure. *)
  Lemma infimum_attained A F M low : (exists x, A x) ->
    (forall x i, A x -> Rabs (x i) <= M) -> (forall x, A x -> low <= F x) ->
    exists p, adherent p A /\ (continuous p F -> forall y, A y -> F p <= F y).
  Proof.
    intros [x0 H0] bounded above.
    destruct (completeness (fun v => exists x, A x /\ v = - F x)) as [s Hs]; [|eauto|].
    { exists (- low). intros v (x & Hx%above & ->). lra. }
    destruct (cluster_point (fun e x => A x /\ F x <= e - s) M) as [p Hp].
    - intros e He. destruct (lub_approached _ _ e Hs He) as (v & (x & Hx & ->) & ?).
      exists x. split; [easy|lra].
    - intros d e x ? []. split; [easy|lra].
    - intros x i []. auto.
    - exists p. split.
      + intros B HB. destruct (Hp 1 Rlt_0_1 B HB) as (x & [] & ?). eauto.
      + intros HF y Hy. assert (- F y <= s) by (apply Hs; eauto). apply le_epsilon. intros e He.
        apply (adherent_le p _ F (fun _ => F y + e) (Hp e He) HF (continuous_const _ _)). intros x []. lra.
  Qed.
End Limits.

(** Leaves the conditions that denominators are not zero. *)
Ltac continuity_steps := repeat first
  [ simple apply continuous_const | simple apply continuous_coordinate | simple apply continuous_distance
  | simple apply continuous_norm; intro | simple apply continuous_sum; intro
  | simple apply continuous_minus | simple apply continuous_plus | simple apply continuous_mult
  | simple apply continuous_inv | progress unfold Rdiv, combination ].
