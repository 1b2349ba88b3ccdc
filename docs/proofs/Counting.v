(** Finite and countable sets, with no axiom of choice. *)
From Coq Require Cantor.
From Weiszfeld Require Export Limits.

Lemma finite_subset {X} (A B : X -> Prop) : finite A -> (forall x, B x -> A x) -> finite B.
Proof. intros [l H] sub. exists l. auto. Qed.

Lemma finite_cover {X} (A B C : X -> Prop) :
  finite A -> finite B -> (forall x, C x -> A x \/ B x) -> finite C.
Proof. intros [k HA] [l HB] H. exists (k ++ l). intros x [|]%H; auto using in_or_app. Qed.

Lemma finite_image {X Y} (g : X -> Y) A : finite A -> finite (fun y => exists x, A x /\ y = g x).
Proof. intros [l H]. exists (map g l). intros y (x & Hx & ->). auto using in_map. Qed.

Lemma finite_union {X Y} (A : X -> Prop) (B : X -> Y -> Prop) :
  finite A -> (forall x, finite (B x)) -> finite (fun y => exists x, A x /\ B x y).
Proof.
  intros [l H] HB. apply finite_subset with (fun y => exists x, In x l /\ B x y); [|firstorder].
  clear H. induction l as [|x l IH]; [exists []; firstorder|].
  apply (finite_cover _ _ _ (HB x) IH). intros y (z & [<-|] & ?); eauto.
Qed.

Lemma finite_countable {X} (x0 : X) (A : X -> Prop) : finite A -> countable A.
Proof. intros [l H]. exists (fun k => nth k l x0). intros x (k & _ & E)%H%(In_nth _ _ x0). eauto. Qed.

(** Cantor: nested intervals, each a third of the last, avoid one more term at every step. *)
Lemma interval_uncountable lo hi : lo < hi -> ~ countable (fun x => lo <= x <= hi).
Proof.
  intros L [e He]. set (width := fun k => (hi - lo) * (/ 3) ^ k).
  assert (wide : forall k, 0 < width k) by (intro; unfold width; positive).
  assert (third : forall k, width (S k) = width k / 3) by (intro; unfold width; simpl; lra).
  set (left := fix left k := match k with O => lo | S k =>
    if Rlt_le_dec (e k) (left k + width k / 2) then left k + 2 * width k / 3 else left k end).
  assert (nested : forall k l, (k <= l)%nat -> left k <= left l /\ left l + width l <= left k + width k).
  { induction 1 as [|l]; [lra|]. rewrite third. specialize (wide l). simpl. destruct Rlt_le_dec; lra. }
  assert (above : forall k, is_upper_bound (EUn left) (left k + width k)).
  { intros k x [l ->]. specialize (wide (k + l)%nat).
    destruct (nested k (k + l)%nat), (nested l (k + l)%nat); lia || lra. }
  destruct (completeness (EUn left)) as [s Hs]; [eexists; apply (above O)|exists lo; now exists O|].
  assert (inside : forall k, left k <= s <= left k + width k) by (split; apply Hs; [now exists k|easy]).
  destruct (He s) as [k <-]; [specialize (inside O); unfold width in inside; simpl in inside; lra|].
  specialize (inside (S k)). specialize (wide k). rewrite third in inside. simpl in inside.
  destruct Rlt_le_dec; lra.
Qed.

Lemma line_uncountable {n} (A : point n -> Prop) (g : R -> point n) i :
  (forall t, A (g t) /\ g t i = t) -> ~ countable A.
Proof.
  intros H [e He]. apply (interval_uncountable 0 1 Rlt_0_1). exists (fun k => e k i).
  intros t _. destruct (H t) as [[k E]%He <-]. exists k. now rewrite E.
Qed.

Lemma pairs_countable {X} (A : X -> Prop) (e : nat -> nat -> X) :
  (forall x, A x -> exists k l, e k l = x) -> countable A.
Proof.
  intros H. exists (fun p => let (k, l) := Cantor.of_nat p in e k l).
  intros x (k & l & E)%H. exists (Cantor.to_nat (k, l)). now rewrite Cantor.cancel_of_to.
Qed.

Lemma isolated (l : list R) x : exists d, 0 < d /\ forall y, In y l -> Rabs (y - x) < d -> y = x.
Proof.
  induction l as [|z l (d & Hd & H)]; [exists 1; split; [lra|easy]|].
  destruct (Req_dec z x) as [E|N]; [exists d; split; [easy|]; intros y [<-|]; auto|].
  exists (Rmin d (Rabs (z - x))). split; [apply Rmin_pos, Rabs_pos_lt; lra|].
  intros y [<-|] [? ?]%Rmin_Rgt; [lra|auto].
Qed.

(** A member of a finite set of reals is the only one in some cell of a fine enough grid. *)
Lemma reals_countable (A : nat -> R -> Prop) :
  (forall k, finite (A k)) -> countable (fun x => exists k, A k x).
Proof.
  intros F. apply (pairs_countable _ (fun p q =>
    let (k, N) := Cantor.of_nat p in let (plus, less) := Cantor.of_nat q in
    the (fun y => A k y /\ up (INR N * y) = (Z.of_nat plus - Z.of_nat less)%Z))).
  intros x [k Hx]. destruct (F k) as [l Hl], (isolated l x) as (d & Hd & alone).
  destruct (archimedes d 1 Hd) as [N HN]. set (z := up (INR N * x)).
  exists (Cantor.to_nat (k, N)), (Cantor.to_nat (Z.to_nat z, Z.to_nat (- z))).
  rewrite !Cantor.cancel_of_to. apply the_unique; [split; [easy|lia]|].
  intros y [Hy E]. apply alone; [auto|]. assert (same : up (INR N * y) = z) by lia.
  pose proof (archimed (INR N * x)) as Bx. pose proof (archimed (INR N * y)) as By.
  rewrite same in By. fold z in Bx. pose proof (pos_INR N). apply abs_lt. nra.
Qed.

Lemma tuples_countable n (A : R -> Prop) :
  countable A -> countable (fun x : point n => forall i, A (x i)).
Proof.
  intros [e He]. induction n as [|n [rest IH]].
  - exists (fun _ _ => 0). intros x _. exists O. extensionality i. inversion i.
  - apply (pairs_countable _ (fun k l => prepend (e k) (rest l))). intros x Hx.
    destruct (He _ (Hx Fin.F1)) as [k Ek], (IH (fun i => x (Fin.FS i))) as [l El]; [easy|].
    exists k, l. rewrite Ek, El. apply functional_extensionality. now apply index_cases.
Qed.

Lemma points_countable {n} (A : nat -> point n -> Prop) (B : point n -> Prop) :
  (forall k, finite (A k)) -> (forall x, B x -> exists k, A k x) -> countable B.
Proof.
  intros F H. set (values := fun k t => exists i, True /\ exists x, A k x /\ t = x i).
  assert (few : forall k, finite (values k)).
  { intros k. apply finite_union; [destruct (index_listed n) as [l ?]; now exists l|].
    intros i. apply (finite_image (fun x => x i)), F. }
  destruct (tuples_countable n _ (reals_countable values few)) as [e He].
  exists e. intros x [k Hx]%H. apply He. intros i. exists k, i. eauto.
Qed.
