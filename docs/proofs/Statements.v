(** What is proved, with every definition that it uses. Proved.v proves the record
    [theorems] below, so a reader need trust no other file. *)
From Coq Require Export Reals List.
From Coq Require Vector.
Export ListNotations.
Open Scope R_scope.

(** * Space *)

(** [index n] has exactly n members, so no subscript can be out of range. *)
Notation index := Fin.t.
Notation point n := (index n -> R).

Fixpoint fold (op : R -> R -> R) (unit : R) {n} : (index n -> R) -> R :=
  match n with
  | O => fun _ => unit
  | S _ => fun g => op (g Fin.F1) (fold op unit (fun i => g (Fin.FS i)))
  end.
Definition sum {n} := @fold Rplus 0 n.
Definition product {n} := @fold Rmult 1 n.

Definition dot {n} (x y : point n) := sum (fun i => x i * y i).
Definition norm {n} (x : point n) := sqrt (dot x x).
Definition minus {n} (x y : point n) : point n := fun i => x i - y i.
Definition distance {n} (x y : point n) := norm (minus x y).
Definition combination {m n} (c : index m -> R) (b : index m -> point n) : point n :=
  fun i => sum (fun j => c j * b j i).

Definition finite {X} (A : X -> Prop) := exists l : list X, forall x, A x -> In x l.
Definition countable {X} (A : X -> Prop) :=
  exists e : nat -> X, forall x, A x -> exists k, e k = x.
Definition tends_to {n} (x : nat -> point n) (p : point n) :=
  forall eps, 0 < eps -> exists N, forall k, (N <= k)%nat -> distance (x k) p < eps.

Definition integer (t : R) := exists z : Z, t = IZR z.

(** x with t added to one coordinate. *)
Definition nudged {n} (x : point n) axis t : point n :=
  fun i => x i + if Fin.eq_dec i axis then t else 0.

(** y is a point nearest to x on the grid of spacing h. A tie may go either way. *)
Definition rounds_to {n} h (x y : point n) :=
  forall i, (exists z : Z, y i = IZR z * h) /\ Rabs (y i - x i) <= h / 2.

(** * The problem: m anchors with weights, in n dimensions *)

Record problem (m n : nat) := { anchor : index m -> point n; weight : index m -> R }.
Arguments anchor {m n}.
Arguments weight {m n}.

Section Problem.
  Context {m n : nat} (P : problem m n).
  Notation a := (anchor P).
  Notation w := (weight P).

  Definition valid :=
    (0 < m)%nat /\ (forall j, 0 < w j) /\ (forall j k, a j = a k -> j = k).
  Definition integer_data := forall j, integer (w j) /\ forall i, integer (a j i).
  Definition is_anchor x := exists j, x = a j.
  Definition in_affine_hull x := exists c, sum c = 1 /\ x = combination c a.
  Definition in_convex_hull x :=
    exists c, (forall j, 0 <= c j) /\ sum c = 1 /\ x = combination c a.
  Definition extreme k :=
    ~ exists c, (forall j, 0 <= c j) /\ c k = 0 /\ sum c = 1 /\ a k = combination c a.
  Definition collinear :=
    exists p v : point n, forall j, exists t, a j = fun i => p i + t * v i.

  (** The paper's (1). *)
  Definition f x := sum (fun j => w j * distance x (a j)).
  Definition optimal x := forall y, f x <= f y.

  (** The paper's (2) and (3). The product is zero exactly at an anchor. *)
  Definition share x j := w j / distance x (a j).
  Definition T (x : point n) : point n :=
    if Req_EM_T (product (fun j => distance x (a j))) 0 then x
    else fun i => combination (share x) a i / sum (share x).
  Definition orbit x k := Nat.iter k T x.
  Definition converges x := exists p, optimal p /\ tends_to (orbit x) p.

  (** An anchor that is not optimal: an orbit that lands there stays, and fails. *)
  Definition bad_anchor x := is_anchor x /\ ~ optimal x.

  (** The pull on anchor k: the weighted sum of the unit vectors to the others. *)
  Definition pull k := combination
    (fun j => if Fin.eq_dec j k then 0 else w j / distance (a k) (a j))
    (fun j => minus (a j) (a k)).

  (** No other anchor is nearer to anchor k than delta. *)
  Definition clear_by k delta := forall j, j <> k -> delta <= distance (a k) (a j).
  Definition margin k delta := delta * w k ^ 2 / (2 * sum w).
  Definition certified x := ~ bad_anchor x /\ forall k, ~ optimal (a k) ->
    exists delta, clear_by k delta /\ f x <= f (a k) + margin k delta.

  (** At x off the anchors: the slope of f, and a lower bound on how far f z is above the tangent. *)
  Definition gradient x := combination (share x) (fun j => minus x (a j)).
  Definition bend x z := sum (fun j =>
    let along := dot (minus x (a j)) (minus z x) / distance x (a j) in
    w j * ((distance z x ^ 2 - along ^ 2) / (2 * (distance x (a j) + distance z x)))).

  (** The orbit of x tends to anchor k, and never lands on it. *)
  Definition approaches x k := tends_to (orbit x) (a k) /\ forall i, orbit x i <> a k.

  (** x is an eps-approximation: f x is at most eps above the minimum. *)
  Definition within eps x := forall y, f x <= f y + eps.

  (** D is at least the diameter. When the anchors are integer points, sigma = 1 serves. *)
  Definition spaced sigma D :=
    0 < sigma <= D /\ forall j k, j <> k -> sigma <= distance (a j) (a k) <= D.

  (** The good start: take an anchor of least f, give or take some slack, and step off it
      as Vardi and Zhang do. That step is meant for an anchor whose excess is positive. *)
  Definition best_anchor slack k := forall j, f (a k) <= f (a j) + slack.
  Definition excess k := norm (pull k) - w k.
  Definition stiffness k := sum (fun j => if Fin.eq_dec j k then 0 else w j / distance (a k) (a j)).
  Definition step_off k : point n :=
    fun i => a k i + excess k / stiffness k * (pull k i / norm (pull k)).

  (** The start and every step are wrong by at most eta, in any direction; or are rounded to a grid. *)
  Definition rounded_orbit eta start (x : nat -> point n) :=
    distance (x O) start <= eta /\ forall k, distance (x (S k)) (T (x k)) <= eta.
  Definition grid_orbit h start (x : nat -> point n) :=
    rounds_to h start (x O) /\ forall k, rounds_to h (T (x k)) (x (S k)).

  (** The curve along which preimages of y are sought, with lengths measured in some unit. *)
  Definition spoke y unit j : point n := fun i => (a j i - y i) / unit.
  Definition square y unit s v j :=
    let b := spoke y unit j in s + (1 - s) * dot b b - 2 * dot b v.
  Definition on_curve y unit s v := (forall j, a j <> y -> 0 < square y unit s v j) /\
    forall i, combination (fun j => w j / sqrt (square y unit s v j)) (spoke y unit) i = 0.
End Problem.

(** * Problems in space *)

Definition of_list {X} (l : list X) : index (length l) -> X := Vector.nth (Vector.of_list l).
Definition xyz (x y z : R) : point 3 := of_list [x; y; z].
Definition origin := xyz 0 0 0.

(** The paper's two examples. *)
Definition example1 : problem 4 3 := {|
  anchor := of_list [xyz 1 0 0; xyz 0 1 0; xyz (-1) (-1) 0; origin];
  weight := of_list [1; 1; 1; 1] |}.
Definition example2 : problem 5 3 := {|
  anchor := of_list [xyz 1 0 0; xyz (-1) 0 0; origin; xyz 0 2 0; xyz 0 (-2) 0];
  weight := of_list [1; 1; 1; 3; 1] |}.
Definition first : index 5 := Fin.F1.
Definition third : index 5 := Fin.FS (Fin.FS Fin.F1).

(** A counterexample to Kuhn's theorem with one anchor fewer than Example 2. *)
Definition four_anchors : problem 4 3 := {|
  anchor := of_list [origin; xyz (-3) (-1) 0; xyz 1 (-1) 0; xyz 1 1 0];
  weight := of_list [1; 1; 1; 2] |}.

Definition two_anchors : problem 2 3 :=
  {| anchor := of_list [origin; xyz 1 2 3]; weight := of_list [2; 1] |}.

(** * Problems in the plane *)

Definition xy (x y : R) : point 2 := of_list [x; y].

(** The anchor at (0, 0) is the apex. It has weight u, and the pull on it is (6v/5, 0). *)
Definition triangle (u v : R) : problem 3 2 :=
  {| anchor := of_list [xy 0 0; xy 3 4; xy 3 (-4)]; weight := of_list [u; v; v] |}.
Notation apex := Fin.F1 (only parsing).

Definition slow N := triangle (6 * N - 1) (5 * N).

Definition barbell (N : R) : problem 4 2 :=
  {| anchor := of_list [xy 0 0; xy 6 0; xy 3 4; xy 3 (-4)]; weight := of_list [N; N; 5; 5] |}.

Definition balanced : problem 3 2 :=
  {| anchor := of_list [xy 0 0; xy 1 0; xy (-1) 0]; weight := of_list [1; 1; 1] |}.

(** * The theorems. Example 2 meets their hypotheses, or a field named [_example] says what does. *)

Local Notation "'for_every' P , claim" :=
  (forall m n (P : problem m n), valid P -> claim) (at level 200, P name).

Record theorems : Prop := {
  example2_valid : valid example2 /\ ~ collinear example2;
  example2_f : f example2 origin = 10 /\ f example2 (xyz 0 1 0) = 7 + 2 * sqrt 2;
  example2_T : T example2 (xyz 0 (3/4) 0) = xyz 0 (168/235) 0;
  example2_pull : pull example2 third = xyz 0 2 0 /\ margin example2 third 1 = 1/14;
  example2_circle : forall y z, (y + 5/2) ^ 2 + z ^ 2 = 9/4 -> T example2 (xyz 0 y z) = origin;

  optimum_exists : for_every P, exists p, optimal P p;
  strict_convexity : for_every P, ~ collinear P -> forall x y t, x <> y -> 0 < t < 1 ->
    f P (fun i => (1 - t) * x i + t * y i) < (1 - t) * f P x + t * f P y;
  unique_optimum : for_every P, ~ collinear P -> forall p q, optimal P p -> optimal P q -> p = q;
  collinear_optimum : for_every P, collinear P -> exists k, optimal P (anchor P k);
  collinear_optimum_example : valid two_anchors /\ collinear two_anchors;

  anchors_are_fixed : for_every P, forall k, T P (anchor P k) = anchor P k;
  hull_containment : for_every P, forall x, in_convex_hull P (T P x);

  sufficient_decrease : for_every P, forall x, ~ is_anchor P x ->
    f P (T P x) <= f P x - sum (share P x) * distance (T P x) x ^ 2 / 2;
  sufficient_decrease_example : ~ is_anchor example2 (xyz 0 1 0);

  fejer_monotonicity : for_every P, forall x p, optimal P p ->
    distance (T P x) p <= distance x p;
  fejer_monotonicity_example : exists p, optimal example2 p;

  anchor_test : for_every P, forall k,
    optimal P (anchor P k) <-> norm (pull P k) <= weight P k;
  strict_anchor_test : for_every P, forall k,
    norm (pull P k) < weight P k -> forall p, optimal P p -> p = anchor P k;
  strict_anchor_test_example : norm (pull two_anchors Fin.F1) < weight two_anchors Fin.F1;

  (** The sound part of Kuhn's theorem. *)
  convergence : for_every P, forall x,
    converges P x <-> forall k, ~ bad_anchor P (orbit P x k);
  convergence_example : converges example2 (xyz 0 1 0) /\ ~ converges example2 (xyz 0 (-1) 0);

  (** A step onto a bad anchor comes from well above it. *)
  landing_gap : for_every P, forall x k delta,
    ~ optimal P (anchor P k) -> x <> anchor P k -> T P x = anchor P k -> clear_by P k delta ->
    f P (anchor P k) + margin P k delta < f P x;
  landing_gap_example : ~ optimal example2 origin /\ xyz 0 (-1) 0 <> origin /\
    T example2 (xyz 0 (-1) 0) = origin /\ clear_by example2 third 1;

  (** So finitely many steps certify convergence, and some number of steps always does. *)
  convergence_certificate : for_every P, forall x,
    converges P x <-> exists k, certified P (orbit P x k);
  convergence_certificate_example : certified example2 (xyz 0 1 0);

  (** The paper's closing question: a start that converges, from m costs that are each wrong by 1/8W.
      In the example the anchor itself would not do. *)
  safe_start : for_every P, integer_data P -> forall p axis, let W := sum (weight P) in
    best_anchor P (1 / (4 * W)) p -> converges P (nudged (anchor P p) axis (1 / (4 * W ^ 2)));
  safe_start_example : let P := triangle 1 1 in
    valid P /\ integer_data P /\ best_anchor P (1 / (4 * sum (weight P))) apex /\ bad_anchor P (anchor P apex);

  (** Nothing else is sent to an extreme anchor, or to a point with the hull on one side of it. *)
  extreme_preimages : for_every P, forall j k x,
    j <> k -> extreme P k -> T P x = anchor P k -> x = anchor P k;
  extreme_preimages_example : third <> first /\ extreme example2 first;
  boundary_preimages : for_every P, forall y v k x,
    (forall j, 0 <= dot (minus (anchor P j) y) v) -> 0 < dot (minus (anchor P k) y) v ->
    T P x = y -> x = y;
  boundary_preimages_example : let lead j := dot (minus (anchor example2 j) (xyz (-1) 0 0)) (xyz 1 0 0) in
    (forall j, 0 <= lead j) /\ 0 < lead first;

  (** Katz's claim, that an optimal anchor has finitely many preimages, is false. *)
  katz_refuted : valid example1 /\ ~ collinear example1 /\ optimal example1 origin /\
    forall z, T example1 (xyz (-1/6) (-1/6) z) = origin;

  (** Kuhn's theorem is false. *)
  kuhn_refuted : valid four_anchors /\ ~ collinear four_anchors /\
    ~ countable (fun x => ~ converges four_anchors x);

  (** Chandrasekaran and Tamir's conjecture, for every y and not only for anchors. *)
  finite_preimages : for_every P, forall y,
    finite (fun x => in_affine_hull P x /\ T P x = y);
  conjecture : for_every P,
    countable (fun x => in_affine_hull P x /\ ~ converges P x);
  conjecture_example : in_affine_hull example2 (xyz 0 (-1) 0) /\
    ~ countable (in_affine_hull example2);

  (** What certificates of an optimum and of preimages rest on. *)
  optimum_ball : for_every P, forall x rho, ~ is_anchor P x -> 0 < rho ->
    (forall z, distance z x = rho -> norm (gradient P x) * rho < bend P x z) ->
    forall p, optimal P p -> distance p x <= rho;
  optimum_ball_example : let x := xyz 0 (3/4) 0 in ~ is_anchor example2 x /\
    forall z, distance z x = 1 -> norm (gradient example2 x) * 1 < bend example2 x z;

  (** The hypothesis holds when v is (1 - s) / unit times x - y, or its projection on the spokes. *)
  curve_equation : for_every P, forall y unit x v, 0 < unit -> x <> y ->
    let s := distance x y ^ 2 / (unit ^ 2 + distance x y ^ 2) in
    (forall j, dot (spoke P y unit j) v = (1 - s) / unit * dot (spoke P y unit j) (minus x y)) ->
    T P x = y <-> on_curve P y unit s v;
  curve_equation_example : let x := xyz 0 (-1) 0 in let b := spoke example2 origin 1 in
    distance x origin = 1 /\
    forall j, dot (b j) (xyz 0 (-1/2) 0) = (1 - 1/2) / 1 * dot (b j) (minus x origin);
  curve_uniqueness : for_every P, forall y unit s c c',
    let v := combination c (spoke P y unit) in let v' := combination c' (spoke P y unit) in
    on_curve P y unit s v -> on_curve P y unit s v' -> v = v';
  curve_uniqueness_example : exists c,
    on_curve example2 origin 1 (1/2) (combination c (spoke example2 origin 1));

  (** Near any anchor, a step multiplies the distance to it by about pull over weight. *)
  rate_near_anchor : for_every P, forall k delta x, clear_by P k delta ->
    let r := distance x (anchor P k) in let rho := norm (pull P k) / weight P k in
    0 < r <= delta / 2 ->
    Rabs (distance (T P x) (anchor P k) / r - rho)
      <= 2 * (1 + rho) * sum (weight P) / (weight P k * delta) * r;
  rate_near_anchor_example : clear_by (triangle 12 5) apex 5 /\ distance (xy 1 0) (xy 0 0) = 1;

  (** Katz's three regimes. [Un_cv u l] says that the sequence u tends to l.
      By [anchor_test], rho <= 1 says that the anchor is optimal. The rate is linear when 0 < rho < 1. *)
  katz_linear : for_every P, forall x k, approaches P x k ->
    let e i := distance (orbit P x i) (anchor P k) in let rho := norm (pull P k) / weight P k in
    rho <= 1 /\ Un_cv (fun i => e (S i) / e i) rho;
  katz_linear_example : let P := triangle 12 5 in
    valid P /\ approaches P (xy 1 0) apex /\ norm (pull P apex) / weight P apex = 1/2;
  katz_quadratic : for_every P, forall x k delta, approaches P x k -> norm (pull P k) = 0 ->
    0 < delta -> clear_by P k delta ->
    let e i := distance (orbit P x i) (anchor P k) in
    exists N, forall i, (N <= i)%nat -> e (S i) <= 2 * sum (weight P) / (weight P k * delta) * e i ^ 2;
  katz_quadratic_example : let P := balanced in
    valid P /\ approaches P (xy (1/2) 0) Fin.F1 /\ norm (pull P Fin.F1) = 0 /\ clear_by P Fin.F1 1;
  katz_sublinear : for_every P, forall x k, approaches P x k -> norm (pull P k) = weight P k ->
    let e i := distance (orbit P x i) (anchor P k) in Un_cv (fun i => e (S i) / e i) 1;
  katz_sublinear_example : let P := triangle 6 5 in
    valid P /\ approaches P (xy 1 0) apex /\ norm (pull P apex) = weight P apex;

  (** Rounded orbits exist: the exact one, and one on every grid. *)
  exact_orbit : for_every P, forall start, rounded_orbit P 0 start (orbit P start);
  grid_orbits : for_every P, forall h start, 0 < h -> exists x, grid_orbit P h start x;
  grid_error : forall m n (P : problem m n) h start x, 0 < h ->
    grid_orbit P h start x -> rounded_orbit P (sqrt (INR n) * h / 2) start x;

  (** f is lower at y than at x if y is the nearer to T x. See [sufficient_decrease_example]. *)
  rounded_decrease : for_every P, forall x y, ~ is_anchor P x ->
    f P y <= f P x - sum (share P x) * (distance (T P x) x ^ 2 - distance y (T P x) ^ 2) / 2;

  (** An anchor with a small excess is nearly optimal. From one with a large excess, f falls far. *)
  anchor_gap : for_every P, forall sigma D k, spaced P sigma D -> 0 < excess P k ->
    within P (excess P k * D) (anchor P k);
  step_off_decrease : for_every P, forall k, 0 < excess P k ->
    0 < stiffness P k /\ f P (step_off P k) <= f P (anchor P k) - excess P k ^ 2 / (2 * stiffness P k);
  step_off_example : let P := triangle 1 1 in
    excess P apex = 1/5 /\ stiffness P apex = 2/5 /\ step_off P apex = xy (1/2) 0;

  (** The paper's question on precision. With errors of eta, the better of the anchor and a late iterate is
      an eps-approximation, and log2 (1 / eta) is 2 log2 (W D / eps) + log2 (16 / sigma). The excess need
      not be tested, and the anchor may be chosen from costs that are each wrong by W eta. *)
  enough_precision : for_every P, forall sigma D eps p x, spaced P sigma D -> 0 < eps ->
    let W := sum (weight P) in let eta := sigma / 16 * (eps / (W * D)) ^ 2 in
    best_anchor P (2 * W * eta) p -> ~ within P eps (anchor P p) ->
    rounded_orbit P eta (step_off P p) x ->
    forall k, 2 * D / eta * ln (W * D / eps) <= INR k -> within P eps (x k);
  enough_precision_example : let P := triangle 1 1 in
    valid P /\ spaced P 5 8 /\ best_anchor P 0 apex /\ ~ within P (1/20) (anchor P apex);

  (** The exponent 2 cannot be lowered: here a grid of 2^13 eta, or any coarser one, stops the orbit. *)
  barbell_start : forall N, 500 <= N -> let P := barbell N in
    valid P /\ spaced P 5 8 /\ best_anchor P 0 Fin.F1 /\ ~ within P 9 (anchor P Fin.F1) /\
    step_off P Fin.F1 = xy (36 / (N + 12)) 0 /\
    500 / N ^ 2 <= 2 ^ 13 * (5 / 16 * (9 / (sum (weight P) * 8)) ^ 2);
  precision_needed : forall N h x, 500 <= N -> 500 / N ^ 2 <= h -> let P := barbell N in
    grid_orbit P h (step_off P Fin.F1) x -> forall k, x k = x O /\ ~ within P 9 (x k);

  (** No precision helps the same problem: from the good start N/24 steps are too few, exactly or on any
      grid, though the data have O(log N) digits. *)
  barbell_slow_when_exact : forall N k, 500 <= N -> 24 * INR k <= N -> let P := barbell N in
    ~ within P 9 (orbit P (step_off P Fin.F1) k);
  barbell_slow_on_every_grid : forall N h x k, 500 <= N -> 24 * INR k <= N -> 0 < h -> let P := barbell N in
    grid_orbit P h (step_off P Fin.F1) x -> ~ within P 9 (x k);

  (** Three anchors are slow too, for a small eps, but not on every grid. *)
  slow_start : forall N, 10 <= N -> let P := slow N in
    valid P /\ spaced P 5 8 /\ best_anchor P 0 apex /\ ~ within P (1 / (100 * N)) (anchor P apex) /\
    step_off P apex = xy (1 / (2 * N)) 0;
  slow_when_exact : forall N k, 10 <= N -> INR k <= N -> let P := slow N in
    ~ within P (1 / (100 * N)) (orbit P (step_off P apex) k);
  slow_when_rounded : forall N x k, 10 <= N -> INR k <= N -> let P := slow N in
    rounded_orbit P (1 / (100 * N ^ 2)) (step_off P apex) x -> ~ within P (1 / (100 * N)) (x k);
  slow_on_fine_grids : forall N h x k, 10 <= N -> INR k <= N -> 0 < h <= 1 / (10 * N) -> let P := slow N in
    grid_orbit P h (step_off P apex) x -> ~ within P (1 / (100 * N)) (x k);

  (** On every other grid the orbit never moves. It can succeed only if rounding the start happens to. *)
  still_on_coarse_grids : forall N h x k, 10 <= N -> 1 / (10 * N) <= h -> let P := slow N in
    grid_orbit P h (step_off P apex) x -> x k = x O;
  lucky_grid : forall N x, 10 <= N -> let P := slow N in
    grid_orbit P (4 / (5 * N)) (step_off P apex) x -> within P (1 / (100 * N)) (x O);

  (** A good start is needed. Each fine grid has a point of its own beside a bad anchor that is fixed,
      although its exact orbit converges. *)
  stuck_beside_anchor : forall h, 0 < h <= 1/10 -> let P := triangle 1 1 in
    bad_anchor P (xy 0 0) /\ converges P (xy h 0) /\ ~ within P (1/20) (xy h 0) /\
    forall x, grid_orbit P h (xy h 0) x -> forall k, x k = xy h 0;
}.
