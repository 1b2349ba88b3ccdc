(** Real-analytic functions, by way of divided differences: no derivatives, no power series.
    A function whose differences of order n are at most C K^n, and which is not zero at
    the left end of an interval, has finitely many zeros there. *)
From Weiszfeld Require Export Counting.

(** The sum of g k over k < n. *)
Fixpoint series (g : nat -> R) n := match n with O => 0 | S n => series g n + g n end.

Lemma series_first g n : series g (S n) = g O + series (fun k => g (S k)) n.
Proof. induction n; simpl in *; lra. Qed.

Lemma series_abs_le g h n :
  (forall k, (k < n)%nat -> Rabs (g k) <= h k) -> Rabs (series g n) <= series h n.
Proof.
  induction n; intros H; simpl; [apply abs_le; lra|].
  eapply Rle_trans; [apply Rabs_triang|]. apply Rplus_le_compat; auto.
Qed.

(** The divided difference of g at the nodes z i, ..., z (i + n). *)
Fixpoint difference (z : nat -> R) (g : R -> R) (i n : nat) : R :=
  match n with
  | O => g (z i)
  | S n => difference z (fun t => (g t - g (z i)) / (t - z i)) (S i) n
  end.

Definition nodes (A : R -> Prop) (z : nat -> R) (i n : nat) :=
  forall k, (i <= k <= i + n)%nat -> A (z k) /\ forall l, (i <= l < k)%nat -> z k <> z l.

Lemma nodes_within A z i n i' n' :
  nodes A z i n -> (i <= i')%nat -> (i' + n' <= i + n)%nat -> nodes A z i' n'.
Proof. intros H ? ? k ?. split; [|intros l ?]; apply H; lia. Qed.

Section Differences.
  Variable z : nat -> R.
  Notation D := (difference z).

  Lemma difference_ext n : forall g h i,
    (forall k, (i <= k <= i + n)%nat -> g (z k) = h (z k)) -> D g i n = D h i n.
  Proof.
    induction n; intros g h i H; simpl; [apply H; lia|]. apply IHn. intros. now rewrite !H by lia.
  Qed.

  Lemma difference_linear n : forall c g h i, D (fun t => c * g t + h t) i n = c * D g i n + D h i n.
  Proof.
    induction n; intros; simpl; [easy|]. rewrite <- IHn. apply difference_ext. intros. unfold Rdiv. ring.
  Qed.

  Lemma difference_zero n : forall g i, (forall k, (i <= k <= i + n)%nat -> g (z k) = 0) -> D g i n = 0.
  Proof.
    induction n; intros g i H; simpl; [apply H; lia|]. apply IHn. intros. rewrite !H by lia. lra.
  Qed.

  Lemma difference_const c i n : D (fun _ => c) i (S n) = 0.
  Proof. simpl. apply difference_zero. intros. lra. Qed.

  Lemma difference_affine A p q i n : nodes A z i (S n) ->
    D (fun t => p + q * t) i (S n) = match n with O => q | _ => 0 end.
  Proof.
    intros H. simpl. rewrite (difference_ext n _ (fun _ => q)).
    - destruct n; [easy|apply difference_const].
    - intros k Hk. field. apply Rminus_eq_contra, H; lia.
  Qed.

  Lemma difference_sum {m} c (g : index m -> R -> R) i n :
    D (fun t => sum (fun j => c j * g j t)) i n = sum (fun j => c j * D (g j) i n).
  Proof.
    induction m; [now apply difference_zero|]. rewrite sum_S, <- IHm, <- difference_linear. reflexivity.
  Qed.

  Lemma leibniz n : forall g h i,
    D (fun t => g t * h t) i n = series (fun k => D g i k * D h (k + i) (n - k)) (S n).
  Proof.
    induction n; intros; [simpl; ring|]. rewrite series_first. cbn [difference Nat.sub Nat.add].
    replace (series _ _) with (D (fun t => (g t - g (z i)) / (t - z i) * h t) (S i) n).
    - rewrite <- difference_linear. apply difference_ext. intros. unfold Rdiv. ring.
    - rewrite IHn. f_equal. extensionality k. now rewrite Nat.add_succ_r.
  Qed.

  (** The terms of Leibniz's rule of order n + 1 in which both factors are of lower order. *)
  Definition cross g h i n := series (fun k => D g i (S k) * D h (S k + i) (n - k)) n.

  Lemma leibniz_ends g h i n : D (fun t => g t * h t) i (S n) =
    g (z i) * D h i (S n) + D g i (S n) * h (z (S n + i)) + cross g h i n.
  Proof.
    rewrite leibniz, series_first. unfold cross. cbn [series Nat.sub]. rewrite Nat.sub_diag. simpl. ring.
  Qed.

  (** Newton's interpolation formula, for a function that is zero at all nodes but the last. *)
  Lemma newton A rho n : forall g i, nodes A z i n ->
    (forall k, (i <= k < i + n)%nat -> g (z k) = 0 /\ Rabs (z (i + n)%nat - z k) <= rho) ->
    Rabs (g (z (i + n)%nat)) <= Rabs (D g i n) * rho ^ n.
  Proof.
    induction n; intros g i N H; simpl; [rewrite Nat.add_0_r; lra|].
    destruct (H i ltac:(lia)) as [Z close]. set (h := fun t => _).
    replace (g (z (i + S n)%nat)) with (h (z (i + S n)%nat) * (z (i + S n)%nat - z i))
      by (unfold h; rewrite Z; field; apply Rminus_eq_contra, N; lia).
    rewrite (Rmult_comm rho), <- Rmult_assoc. apply abs_mult_le; [|easy].
    rewrite <- Nat.add_succ_comm in *. apply IHn; [eapply nodes_within; eauto; lia|].
    intros k Hk. destruct (H k ltac:(lia)) as [Zk ?]. split; [|easy]. unfold h. rewrite Z, Zk. lra.
  Qed.
End Differences.

(** The majorant K^n / n^2, which products preserve up to a constant factor. *)
Definition majorant K n := K ^ n / INR n ^ 2.

Lemma majorant_convolution K n : 0 < K ->
  series (fun k => majorant K (S k) * majorant K (n - k)) n <= 8 * majorant K (S n).
Proof.
  intros HK. set (N := INR (S n)). assert (HN : 0 < N) by (apply lt_0_INR; lia).
  assert (HM : 0 < majorant K (S n)) by (unfold majorant; positive).
  (* The partial sums are bounded by a potential, whose steps telescope. *)
  set (potential := fun x => 4 * (x / (x + 1) + / (N - x))).
  assert (partial : forall l, (l <= n)%nat ->
    series (fun k => majorant K (S k) * majorant K (n - k)) l <= potential (INR l) * majorant K (S n)).
  { induction l; intros Hl; cbn [series]; [unfold potential; simpl INR; positive|].
    specialize (IHl ltac:(lia)). pose proof (pos_INR l) as Hx.
    assert (Hy : 1 <= INR (n - l)) by (apply (le_INR 1); lia).
    assert (E : N = INR l + 1 + INR (n - l)) by (unfold N; rewrite S_INR, minus_INR by lia; ring).
    rewrite S_INR. set (x := INR l) in *. set (y := INR (n - l)) in *.
    replace (majorant K (S l) * majorant K (n - l)) with ((/ (x + 1) + / y) ^ 2 * majorant K (S n)).
    2: { unfold majorant. fold N y. replace (S n) with (S l + (n - l))%nat by lia.
         rewrite pow_add, S_INR, E. fold x. field. lra. }
    assert (square : forall t, 1 <= t -> (/ t) ^ 2 <= 2 * (/ t - / (t + 1))).
    { intros t Ht. assert (0 <= (t - 1) / (t * t * (t + 1))) by positive.
      replace (2 * _) with ((/ t) ^ 2 + (t - 1) / (t * t * (t + 1))) by (field; lra). lra. }
    replace (potential (x + 1))
      with (potential x + 4 * (/ (x + 1) - / (x + 1 + 1)) + 4 * (/ y - / (y + 1)))
      by (unfold potential; rewrite E; field; lra).
    pose proof (square (x + 1) ltac:(lra)). pose proof (square y Hy).
    pose proof (pow2_ge_0 (/ (x + 1) - / y)).
    assert ((/ (x + 1) + / y) ^ 2 <= 4 * (/ (x + 1) - / (x + 1 + 1)) + 4 * (/ y - / (y + 1))) by lra. nra. }
  eapply Rle_trans; [now apply partial|]. apply Rmult_le_compat_r; [lra|].
  unfold potential, N. rewrite S_INR. replace (INR n + 1 - INR n) with 1 by ring.
  pose proof (pos_INR n). assert (INR n / (INR n + 1) <= 1) by (apply div_le; lra). lra.
Qed.

Lemma series_scale c g n : series (fun k => c * g k) n = c * series g n.
Proof. induction n; simpl; lra. Qed.

Section Analytic.
  Variable A : R -> Prop.

  Definition grows g C K := forall z i n, nodes A z i n -> Rabs (difference z g i n) <= C * K ^ n.
  Definition analytic g := exists C K, 0 <= C /\ 1 <= K /\ grows g C K.

  Lemma grows_faster g C K K' : 0 <= C -> 1 <= K <= K' -> grows g C K -> grows g C K'.
  Proof. intros HC HK H z i n N%H. pose proof (pow_incr K K' n ltac:(lra)). nra. Qed.

  Lemma analytic_ext g h : analytic g -> (forall t, g t = h t) -> analytic h.
  Proof. now intros H <-%functional_extensionality. Qed.

  Lemma analytic_affine M p q : (forall t, A t -> Rabs t <= M) -> analytic (fun t => p + q * t).
  Proof.
    intros HM. pose proof (Rabs_pos p). pose proof (Rabs_pos q). pose proof (Rabs_pos M).
    exists (Rabs p + Rabs q * Rabs M + Rabs q), 1. repeat split; [nra|lra|].
    intros z i [|n] N; rewrite pow1.
    - simpl. pose proof (Rabs_triang p (q * z i)) as B. rewrite Rabs_mult in B.
      pose proof (HM _ (proj1 (N i ltac:(lia)))). pose proof (Rle_abs M). nra.
    - rewrite (difference_affine z A) by easy. destruct n; [|rewrite Rabs_R0]; nra.
  Qed.

  Lemma analytic_linear c g h : analytic g -> analytic h -> analytic (fun t => c * g t + h t).
  Proof.
    intros (C & K & HC & HK & Hg) (C' & K' & HC' & HK' & Hh). exists (Rabs c * C + C'), (K + K').
    repeat split; [positive|lra|]. intros z i n N. rewrite difference_linear, Rmult_plus_distr_r, Rmult_assoc.
    eapply Rle_trans; [apply Rabs_triang|]. apply Rplus_le_compat; [apply abs_mult_le; [lra|]|];
      [apply (grows_faster g C K)|apply (grows_faster h C' K')]; (easy || lra).
  Qed.

  Lemma analytic_sum {m} c (g : index m -> R -> R) :
    (forall j, analytic (g j)) -> analytic (fun t => sum (fun j => c j * g j t)).
  Proof.
    induction m; intros H; [|apply (analytic_linear _ _ _ (H Fin.F1) (IHm _ _ (fun j => H (Fin.FS j))))].
    exists 0, 1. repeat split; try lra. intros z i n _. rewrite difference_zero, Rabs_R0 by easy. lra.
  Qed.

  Lemma analytic_mult g h : analytic g -> analytic h -> analytic (fun t => g t * h t).
  Proof.
    intros (C & K & HC & HK & Hg) (C' & K' & HC' & HK' & Hh). exists (C * C'), (2 * (K + K')).
    repeat split; [positive|lra|]. intros z i n N. rewrite leibniz.
    apply Rle_trans with (series (fun _ => C * C' * (K + K') ^ n * 1) (S n)).
    - apply series_abs_le. intros k Hk.
      replace (C * C' * _ * 1) with (C * (K + K') ^ k * (C' * (K + K') ^ (n - k))).
      2: { replace n with (k + (n - k))%nat at 2 by lia. rewrite pow_add. ring. }
      apply abs_mult_le; [apply (grows_faster g C K)|apply (grows_faster h C' K')];
        try (easy || lra); apply (nodes_within _ _ _ _ _ _ N); lia.
    - rewrite series_scale, Rpow_mult_distr.
      assert (series (fun _ => 1) (S n) <= 2 ^ n).
      { clear. induction n; simpl in *; [|pose proof (pow_R1_Rle 2 n)]; lra. }
      assert (0 <= C * C' * (K + K') ^ n) by positive. nra.
  Qed.
End Analytic.

Lemma many_nodes (Z : R -> Prop) t n :
  ~ finite Z -> exists z, z n = t /\ nodes (fun _ => True) z 0 n /\ forall k, (k < n)%nat -> Z (z k).
Proof.
  intros infinite. induction n as [|n (z & last & N & HZ)].
  - exists (fun _ => t). repeat split; intros; lia.
  - destruct (classic (exists s, Z s /\ ~ In s (map z (seq 0 (S n))))) as [(s & Hs & new)|none].
    2: { destruct infinite. eexists. intros s Hs. apply NNPP. eauto. }
    exists (fun k => match k with O => s | S k => z k end). repeat split; [easy| |].
    + intros l Hl. destruct k as [|k], l as [|l]; try lia; [|apply N; lia].
      intros <-. apply new, in_map, in_seq. lia.
    + intros [|k] ?; [easy|apply HZ; lia].
Qed.

(** Infinitely many zeros within 1 / 2K of t would make |g t| at most C / 2^n for every n. *)
Lemma zeros_near A g C K t : 0 <= C -> 1 <= K -> grows A g C K -> A t -> g t <> 0 ->
  finite (fun s => A s /\ g s = 0 /\ Rabs (t - s) <= / (2 * K)).
Proof.
  intros HC HK G At nonzero%Rabs_pos_lt. apply NNPP. intros infinite.
  destruct (Pow_x_infinity 2 ltac:(rewrite Rabs_pos_eq; lra) ((C + 1) / Rabs (g t))) as [n Hn].
  specialize (Hn n (le_n n)). assert (0 < 2 ^ n) by positive.
  rewrite Rabs_pos_eq in Hn by lra. apply Rge_le, div_le in Hn; [|easy].
  destruct (many_nodes _ t n infinite) as (z & <- & N & HZ).
  assert (NA : nodes A z 0 n).
  { intros k Hk. split; [|now apply N]. destruct (Nat.eq_dec k n) as [->|]; [easy|apply HZ; lia]. }
  pose proof (newton z A (/ (2 * K)) n g 0 NA ltac:(intros; apply HZ; lia)) as B.
  specialize (G _ _ _ NA). assert (0 < K ^ n) by positive.
  rewrite pow_inv, Rpow_mult_distr in B. apply le_div in B; [|positive]. simpl in B. nra.
Qed.

Theorem finitely_many_zeros lo hi g : analytic (fun s => lo <= s <= hi) g -> g lo <> 0 ->
  finite (fun s => lo <= s <= hi /\ g s = 0).
Proof.
  intros (C & K & HC & HK & G) start. pose proof (fun t => zeros_near _ g C K t HC HK G) as local.
  set (rho := / (2 * K)) in *. assert (0 < rho) by (unfold rho; positive). cbv beta in local.
  destruct (Rlt_le_dec hi lo); [exists []; intros; lra|].
  assert (sweep : forall k, finite (fun s => lo <= s <= hi /\ g s = 0 /\ s <= lo + rho + INR k * (rho / 2))).
  { induction k.
    - apply (finite_subset _ _ (local lo ltac:(lra) start)). intros s. rewrite abs_le. simpl. lra.
    - rewrite S_INR. pose proof (pos_INR k). set (edge := lo + rho + INR k * (rho / 2)) in *.
      assert (lo + rho <= edge) by (unfold edge; nra).
      destruct (Rlt_le_dec hi edge); [apply (finite_subset _ _ IHk); intros; lra|].
      assert (exists t, edge - rho / 2 <= t <= edge /\ g t <> 0) as (t & Ht & nonzero).
      { apply NNPP. intros none. apply (interval_uncountable (edge - rho / 2) edge); [lra|].
        apply (finite_countable 0), (finite_subset _ _ IHk). intros s Hs.
        assert (g s = 0) by (apply NNPP; eauto). lra. }
      apply (finite_cover _ _ _ IHk (local t ltac:(lra) nonzero)). intros s. rewrite abs_le.
      unfold edge in *. lra. }
  destruct (archimedes (rho / 2) (hi - lo) ltac:(lra)) as [k Hk].
  apply (finite_subset _ _ (sweep k)). intros. lra.
Qed.
