(** The definitions evaluated on the problems of Statements.v. *)
From Weiszfeld Require Export Convergence Counting Certificates.

Ltac each_index := repeat (refine (index_cases _ _ _) || refine (index_none _)).
Ltac evaluate := cbv - [Rplus Rminus Rmult Rdiv Rinv Ropp Rle Rlt IZR sqrt pow].

(** Writes every square root of something equal to c as [sqrt c]. *)
Ltac roots_of c := repeat match goal with |- context [sqrt ?e] =>
  tryif constr_eq e c then fail else replace e with c by lra end.
Ltac roots_equal c := roots_of (c * c); rewrite ?(sqrt_square c) by lra.

(** Refutes an equation between two concrete points. *)
Ltac differ := let E := fresh in intros E;
  generalize (equal_f E Fin.F1), (equal_f E (Fin.FS Fin.F1)), (equal_f E (Fin.FS (Fin.FS Fin.F1)));
  clear E; evaluate; intros; nra.
Ltac off_anchors := let j := fresh in let E := fresh in intros [j E]; revert j E; each_index; differ.
Ltac is_valid := split; [lia|split; each_index; (easy || differ || (evaluate; lra))].

Lemma sqrt_between x lo hi : 0 <= lo <= hi -> lo * lo <= x <= hi * hi -> lo <= sqrt x <= hi.
Proof. intros. pose proof (sqrt_pos x). pose proof (sqrt_sqrt x ltac:(nra)). nra. Qed.

Lemma lands {m n} (P : problem m n) x p :
  valid P -> ~ is_anchor P x -> (forall i, force P x p i = 0) -> T P x = p.
Proof.
  intros V off H. extensionality i. specialize (H i). rewrite force_step in H by easy.
  pose proof (shares_pos P V x off). unfold minus in H. nra.
Qed.

Lemma trapped {m n} (P : problem m n) x k :
  valid P -> T P x = anchor P k -> ~ optimal P (anchor P k) -> ~ converges P x.
Proof.
  intros V E bad C. apply (proj1 (converges_iff P V x) C 1%nat).
  change (bad_anchor P (T P x)). rewrite E. split; [now exists k|easy].
Qed.

Lemma collinear_determinant {m n} (P : problem m n) j k l i i' : collinear P ->
  let a := anchor P in (a k i - a j i) * (a l i' - a j i') = (a k i' - a j i') * (a l i - a j i).
Proof. intros (p & v & H). simpl. destruct (H j) as [? ->], (H k) as [? ->], (H l) as [? ->]. ring. Qed.

Local Notation second := (Fin.FS Fin.F1).

Lemma valid2 : valid example2.
Proof. is_valid. Qed.

Lemma not_collinear2 : ~ collinear example2.
Proof.
  intros H. generalize (collinear_determinant _ Fin.F1 second (Fin.FS (Fin.FS second)) Fin.F1 second H).
  evaluate. lra.
Qed.

Lemma f_origin : f example2 origin = 10.
Proof. evaluate. roots_equal 0. roots_equal 1. roots_equal 2. lra. Qed.

Lemma f_above : f example2 (xyz 0 1 0) = 7 + 2 * sqrt 2.
Proof. evaluate. roots_equal 1. roots_equal 3. roots_of 2. lra. Qed.

Lemma one_step : T example2 (xyz 0 (3/4) 0) = xyz 0 (168/235) 0.
Proof.
  rewrite T_off by off_anchors. apply functional_extensionality.
  each_index; evaluate; roots_equal (5/4); roots_equal (3/4); roots_equal (11/4); field.
Qed.

Lemma pull_origin : pull example2 third = xyz 0 2 0.
Proof.
  rewrite pull_force. apply functional_extensionality.
  each_index; evaluate; roots_equal 1; roots_equal 2; lra.
Qed.

Lemma margin_origin : margin example2 third 1 = 1/14.
Proof. evaluate. field. Qed.

Lemma circle y z : (y + 5/2) ^ 2 + z ^ 2 = 9/4 -> T example2 (xyz 0 y z) = origin.
Proof.
  intros H. apply (lands _ _ _ valid2); [off_anchors|]. set (q := (y + 2) ^ 2 + z ^ 2).
  assert (Hq : 0 < q) by (unfold q; nra). pose proof (sqrt_lt_R0 q Hq). unfold q in *. clear q.
  each_index; evaluate; roots_of (1 + y ^ 2 + z ^ 2); try lra.
  roots_of ((y + 2) ^ 2 + z ^ 2). roots_of (3 * 3 * ((y + 2) ^ 2 + z ^ 2)).
  rewrite sqrt_mult, sqrt_square by lra. unfold Rdiv. rewrite Rinv_mult. lra.
Qed.

Lemma above_is_lower : f example2 (xyz 0 1 0) < 10.
Proof. rewrite f_above. pose proof (sqrt_between 2 1 1.42). lra. Qed.

Lemma origin_bad : ~ optimal example2 origin.
Proof. intros O. specialize (O (xyz 0 1 0)). rewrite f_origin in O. pose proof above_is_lower. lra. Qed.

Lemma above_off : ~ is_anchor example2 (xyz 0 1 0).
Proof. off_anchors. Qed.

Lemma below_lands : T example2 (xyz 0 (-1) 0) = origin.
Proof. apply circle. lra. Qed.

Lemma below_moves : xyz 0 (-1) 0 <> origin.
Proof. differ. Qed.

Lemma origin_clear : clear_by example2 third 1.
Proof. unfold clear_by. each_index; try easy; intros _; evaluate; roots_equal 1; roots_equal 2; lra. Qed.

Lemma above_certified : certified example2 (xyz 0 1 0).
Proof.
  split; [intros []; now apply above_off|]. intros k _. exists 0. split; [intros j _; apply distance_nonneg|].
  assert (10 <= f example2 (anchor example2 k)); [|pose proof above_is_lower; unfold margin; lra].
  pose proof (sqrt_between 5 2 3). revert k.
  each_index; evaluate; roots_equal 0; roots_equal 1; roots_equal 2; roots_equal 4; roots_of 5; lra.
Qed.

Lemma plane_in_hull x y : in_affine_hull example2 (xyz x y 0).
Proof.
  exists (of_list [x; 0; 1 - x - y / 2; y / 2; 0]).
  split; [|apply functional_extensionality; each_index]; evaluate; lra.
Qed.

Lemma hull_uncountable : ~ countable (in_affine_hull example2).
Proof. apply (line_uncountable _ (fun t => xyz t 0 0) Fin.F1). split; [apply plane_in_hull|easy]. Qed.

Lemma unit_ball : let x := xyz 0 (3/4) 0 in ~ is_anchor example2 x /\
  forall z, distance z x = 1 -> norm (gradient example2 x) * 1 < bend example2 x z.
Proof.
  split; [off_anchors|]. intros z on. unfold bend. rewrite on.
  pose proof (norm_square (minus z (xyz 0 (3/4) 0))) as sphere. unfold distance in on. rewrite on in sphere.
  revert sphere. evaluate. roots_equal (5/4). roots_equal (3/4). roots_equal (11/4). roots_equal (1/5).
  pose proof (pow2_ge_0 (z Fin.F1)). pose proof (pow2_ge_0 (z second - 3/4)).
  pose proof (pow2_ge_0 (z (Fin.FS second))). lra.
Qed.

(** The solution (0, -1, 0) is at s = 1/2 and v = (0, -1/2, 0). *)
Lemma below_in_chart : let x := xyz 0 (-1) 0 in let b := spoke example2 origin 1 in
  distance x origin = 1 /\
  forall j, dot (b j) (xyz 0 (-1/2) 0) = (1 - 1/2) / 1 * dot (b j) (minus x origin).
Proof. split; [evaluate; now roots_equal 1|each_index; evaluate; field]. Qed.

Lemma curve_point : exists c, on_curve example2 origin 1 (1/2) (combination c (spoke example2 origin 1)).
Proof.
  exists (of_list [0; 0; 0; 0; 1/4]). destruct below_in_chart as [D _].
  pose proof (fun v => solves_iff _ valid2 origin 1 _ v Rlt_0_1 below_moves) as H. cbv zeta in H.
  rewrite D in H. replace (1 ^ 2 / _) with (1 / 2) in H by field.
  apply H, below_lands. each_index; evaluate; field.
Qed.

Lemma first_extreme : third <> first /\ extreme example2 first.
Proof.
  split; [easy|]. intros (c & pos & Z & _ & E). specialize (pos second).
  generalize (equal_f E Fin.F1). revert pos Z. evaluate. lra.
Qed.

Lemma left_edge : let lead j := dot (minus (anchor example2 j) (xyz (-1) 0 0)) (xyz 1 0 0) in
  (forall j, 0 <= lead j) /\ 0 < lead first.
Proof. split; [each_index|]; evaluate; lra. Qed.

Lemma two_on_a_line : valid two_anchors /\ collinear two_anchors.
Proof.
  split; [is_valid|]. exists origin, (xyz 1 2 3).
  each_index; [exists 0|exists 1]; apply functional_extensionality; each_index; evaluate; lra.
Qed.

Lemma heavier_wins : norm (pull two_anchors Fin.F1) < weight two_anchors Fin.F1.
Proof.
  eapply Rle_lt_trans; [apply norm_combination|]. rewrite (sum_single _ second).
  - destruct Fin.eq_dec; [easy|]. rewrite distance_comm.
    fold (distance (anchor two_anchors second) (anchor two_anchors Fin.F1)).
    set (d := distance _ _). assert (0 < d) by (apply distance_pos; differ).
    change (Rabs (1 / d) * d < 2). rewrite Rabs_pos_eq by positive. field_simplify; lra.
  - each_index; [|easy]. intros _. destruct Fin.eq_dec; [|easy]. rewrite Rabs_R0. ring.
Qed.

Lemma katz_line : valid example1 /\ ~ collinear example1 /\ optimal example1 origin /\
  forall z, T example1 (xyz (-1/6) (-1/6) z) = origin.
Proof.
  assert (V : valid example1) by is_valid. split; [easy|]. repeat split.
  - intros H. generalize (collinear_determinant _ Fin.F1 second (Fin.FS second) Fin.F1 second H).
    evaluate. lra.
  - apply (anchor_optimality _ V (Fin.FS (Fin.FS second))). rewrite pull_force.
    apply Rle_trans with (sqrt 1); [apply sqrt_le_1_alt|rewrite sqrt_1; evaluate; lra].
    evaluate. roots_equal 1. roots_of 2. pose proof (sqrt_between 2 1 2).
    assert (/ 2 <= 1 / sqrt 2 <= 1) by (rewrite le_div, div_le; lra). nra.
  - intros z. apply (lands _ _ _ V); [off_anchors|]. each_index; evaluate; roots_of (25/18 + z * z); lra.
Qed.

Lemma valid4 : valid four_anchors.
Proof. is_valid. Qed.

Lemma not_collinear4 : ~ collinear four_anchors.
Proof.
  intros H. generalize (collinear_determinant _ Fin.F1 second (Fin.FS second) Fin.F1 second H).
  evaluate. lra.
Qed.

Lemma origin_bad4 : ~ optimal four_anchors origin.
Proof.
  intros O%(anchor_optimality _ valid4 Fin.F1).
  apply (Rle_trans _ _ _ (coordinate_le_norm _ Fin.F1)), abs_le in O.
  revert O. rewrite pull_force. evaluate. roots_of 10. roots_of 2.
  pose proof (sqrt_between 10 3 4). pose proof (sqrt_between 2 1 1.42).
  assert (1 / sqrt 10 <= 1 / 3) by (apply div_le; lra). assert (0.7 <= 1 / sqrt 2) by (apply le_div; lra).
  lra.
Qed.

(** Every point of this line is equally far from the three outer anchors. *)
Lemma line_lands z : T four_anchors (xyz (-1) 0 z) = origin.
Proof. apply (lands _ _ _ valid4); [off_anchors|]. each_index; evaluate; roots_of (5 + z * z); lra. Qed.

Lemma failures_uncountable : ~ countable (fun x => ~ converges four_anchors x).
Proof.
  apply (line_uncountable _ (xyz (-1) 0) (Fin.FS second)). intros z. split; [|easy].
  exact (trapped _ _ Fin.F1 valid4 (line_lands z) origin_bad4).
Qed.
