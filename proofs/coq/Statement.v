(* Fair-Round, the certificates, and all that is proved of them. This file is the only one to read:
   it uses Coq's standard library alone, and Proved.v proves each claim at its end.

   "The paper" is Chakrabarty and Negahbani, arXiv 2106.12150. Steps and corrections are numbered as
   in docs/algorithm.md. Numbers are rationals, whose equality is written ==. *)
From Coq Require Export Arith Bool List QArith Qminmax Qround.
Export ListNotations.

(** * Notation *)

Notation point := nat.

Fixpoint power (a : Q) (p : nat) : Q := match p with O => 1 | S q => a * power a q end.
Definition sum (l : list point) (f : point -> Q) : Q := fold_right (fun v s => f v + s) 0 l.
Definition of_nat (m : nat) : Q := inject_Z (Z.of_nat m).

Infix "**" := power (at level 30).
Infix "≤?" := Qle_bool (at level 70).
Infix "∈" := In (at level 70).
Notation "'Σ' v ∈ l , e" := (sum l (fun v => e)) (at level 41, v name, l at level 9, e at level 41).
Notation "{{ v ∈ l | test }}" := (filter (fun v => test) l) (v name, l at level 9).

(* By rising key. Ties keep their order, which is that of the points wherever it is used. *)
Fixpoint insert (key : point -> Q) (v : point) (l : list point) : list point :=
  match l with
  | u :: rest => if key v ≤? key u then v :: l else u :: insert key v rest
  | [] => [v]
  end.
Definition sort_by (key : point -> Q) : list point -> list point := fold_right (insert key) [].

(* What u gets when an amount is poured into the points in this order, each filling its room. *)
Fixpoint pour (amount : Q) (room : point -> Q) (order : list point) (u : point) : Q :=
  match order with
  | v :: rest => if u =? v then Qmin amount (room v)
                 else pour (Qmax 0 (amount - room v)) room rest u
  | [] => 0
  end.

(** * The problem *)

(* The letters always belong to the instance I that is in scope. A radius of None is infinite. *)
Class instance := { n : nat; k : nat; p : nat;
                    d : point -> point -> Q; w : point -> Q; r : point -> option Q }.

Section Problem.
Context {I : instance}.

Definition X : list point := seq 0 n.

(* Definition 1, with weights. Different points may be 0 apart. *)
Record valid : Prop := {
  some_point : (1 <= n)%nat;
  p_positive : (1 <= p)%nat;
  w_nonneg : forall v, v ∈ X -> 0 <= w v;
  d_self : forall v, v ∈ X -> d v v == 0;
  d_symmetric : forall v u, v ∈ X -> u ∈ X -> d v u == d u v;
  d_triangle : forall v z u, v ∈ X -> z ∈ X -> u ∈ X -> d v u <= d v z + d z u }.

Definition within (factor : Q) (v u : point) : bool :=
  match r v with Some radius => d v u ≤? factor * radius | None => true end.
Definition ball (v : point) : list point := {{u ∈ X | within 1 v u}}.

Definition centres (T : list point) : Prop := T <> [] /\ NoDup T /\ incl T X /\ (length T <= k)%nat.
Definition nearest (v : point) (T : list point) : point := hd v (sort_by (d v) T).
Definition fair (factor : Q) (T : list point) : Prop :=
  forall v, v ∈ X -> exists u, u ∈ T /\ within factor v u = true.
(* Here and below, costs are p-th powers. *)
Definition cost (T : list point) : Q := Σ v ∈ X, w v * d v (nearest v T) ** p.

(** * The LP *)

Record feasible (y : point -> Q) : Prop := {
  y_range : forall u, u ∈ X -> 0 <= y u <= 1;
  y_total : Σ u ∈ X, y u == of_nat (Nat.min k n);
  y_fills : forall v, v ∈ X -> 1 <= Σ u ∈ (ball v), y u }.

(* LP1, LP3 and LP4: the shares x that v takes from the openings. *)
Definition serves (y : point -> Q) (v : point) (x : point -> Q) : Prop :=
  Σ u ∈ (ball v), x u == 1 /\ forall u, u ∈ ball v -> 0 <= x u <= y u.

Definition nearest_shares (y : point -> Q) (v : point) := pour 1 y (sort_by (d v) (ball v)).
Definition C (y : point -> Q) (v : point) : Q :=
  let x := nearest_shares y v in Σ u ∈ (ball v), x u * d v u ** p.
Definition lp_cost (y : point -> Q) : Q := Σ v ∈ X, w v * C y v.
Definition optimal (y : point -> Q) : Prop :=
  feasible y /\ forall other, feasible other -> lp_cost y <= lp_cost other.

(** * Fair-Round *)

(* Algorithm 1 gives each point its representative: the first chosen point that covers it, and
   there always is one. R holds p-th powers of radii, and [covers R v u] reads "u covers v". *)
Definition covers (R : point -> Q) (v u : point) : bool := d u v ** p ≤? 2 ** p * R v.
Definition Filter (R : point -> Q) : point -> point :=
  let visit chosen v := if existsb (covers R v) chosen then chosen else chosen ++ [v] in
  let chosen := fold_left visit (sort_by R X) [] in
  fun v => match find (covers R v) chosen with Some u => u | None => v end.

(* Step 3: the mass above 1 fills those below 1, lowest point first. *)
Definition cap (reps : list point) (y : point -> Q) (u : point) : Q :=
  Qmin (y u) 1 + pour (Σ v ∈ reps, Qmax 0 (y v - 1)) (fun v => Qmax 0 (1 - y v)) reps u.

(* Step 4: those below 1 drop to 1/2, and the mass set free lifts the dearest. *)
Definition lift (reps : list point) (price y : point -> Q) (u : point) : Q :=
  let low := {{v ∈ reps | negb (1 ≤? y v)}} in
  if 1 ≤? y u then 1
  else 1/2 + pour (Σ v ∈ low, (y v - 1/2)) (fun _ => 1/2) (sort_by (fun v => - price v) low) u.

(* Step 5: u's depth in the forest of edges (u, next u). A root is the lower of a mutual pair. *)
Definition is_root (next : point -> point) (u : point) := (u <? next u) && (next (next u) =? u).
Fixpoint depth (next : point -> point) (limit : nat) (u : point) : nat :=
  match limit with S m => if is_root next u then O else S (depth next m (next u)) | O => O end.

(* Step 5: all at 1 open, and of the rest the even levels or the odd, whichever are fewer. *)
Definition open (reps : list point) (level : point -> nat) (y : point -> Q) : list point :=
  let halves even := {{u ∈ reps | negb (1 ≤? y u) && eqb (Nat.even (level u)) even}} in
  let even_opens := length (halves true) <=? length (halves false) in
  {{u ∈ reps | (1 ≤? y u) || eqb (Nat.even (level u)) even_opens}}.

(* The same function as f. Its values on X are worked out only once. *)
Definition table {A} (f : point -> A) : point -> A :=
  let values := map f X in fun v => match nth_error values v with Some a => a | None => f v end.

Record trace := {
  R : point -> Q;           (* the paper's R(v)^p *)
  rep : point -> point;     (* v is in the group D(rep v) *)
  reps : list point;        (* S *)
  gathered : point -> Q;    (* y after step 2 *)
  capped : point -> Q;      (* y after step 3 *)
  next : point -> point;    (* S_u *)
  price : point -> Q;
  lifted : point -> Q;      (* y after step 4 *)
  level : point -> nat;
  T : list point }.

(* Algorithm 2, with corrections 2 to 4. *)
Definition fair_round (y : point -> Q) : trace :=
  let R := table (fun v => match r v with Some radius => Qmin (radius ** p) (2 * C y v)
                                        | None => 2 * C y v end) in
  let rep := table (Filter R) in
  let reps := {{v ∈ X | rep v =? v}} in
  let home := table (fun z => nearest z reps) in
  let gathered := table (fun u => Σ z ∈ {{z ∈ X | home z =? u}}, y z) in
  let capped := table (cap reps gathered) in
  let next := table (fun u => nearest u {{z ∈ reps | negb (z =? u)}}) in
  let price := table (fun u => (Σ v ∈ {{v ∈ X | rep v =? u}}, w v) * d u (next u) ** p) in
  let lifted := table (lift reps price capped) in
  let level := depth next (length reps) in
  let T := if length reps <=? k then reps else open reps level lifted in
  Build_trace R rep reps gathered capped next price lifted level T.

Definition price_sum (t : trace) (y : point -> Q) : Q := Σ u ∈ (reps t), price t u * (1 - y u).

(** * Certificates, as in docs/certificates.md *)

(* Centre u may serve v if [allowed v u], and then costs [c v u]. m holds the multipliers. *)
Definition pairs := point -> point -> bool.
Definition costs := point -> point -> Q.
Definition true_costs : costs := fun v u => w v * d v u ** p.

Definition gain (allowed : pairs) (c : costs) (m : point -> Q) (u : point) : Q :=
  Σ v ∈ {{v ∈ X | allowed v u}}, Qmax 0 (m v - c v u).
Definition k_largest (f : point -> Q) : list point := firstn k (sort_by (fun u => - f u) X).
Definition bound (allowed : pairs) (c : costs) (m : point -> Q) : Q :=
  let g := gain allowed c m in Σ v ∈ X, m v - Σ u ∈ (k_largest g), g u.

Inductive tree :=
  | Leaf (m : point -> Q)
  | Narrow (m : point -> Q) (child : tree)
  | Branch (m : point -> Q) (a z : point) (inside outside : tree).

(* The pairs that are left when places have closed and balls have shrunk. *)
Definition narrowed (allowed : pairs) (c : costs) (goal : Q) (m : point -> Q) : pairs :=
  let g := gain allowed c m in
  let L := bound allowed c m in
  let kth := g (last (k_largest g) O) in
  fun v u => allowed v u && negb (goal ≤? L + kth - g u) && negb (goal ≤? L + c v u - m v).

Fixpoint accepts (allowed : pairs) (c : costs) (goal : Q) (node : tree) : bool :=
  let done m := goal ≤? bound allowed c m in
  match node with
  | Leaf m => done m
  | Narrow m child => done m || accepts (narrowed allowed c goal m) c goal child
  | Branch m a z inside outside =>
      let rest := narrowed allowed c goal m in
      let in_ball u := d a u ≤? d a z in
      done m || accepts (fun v u => rest v u && (negb (v =? a) || in_ball u)) c goal inside &&
                accepts (fun v u => rest v u && negb (in_ball u)) c goal outside
  end.

Definition floor (a : Q) : Q := inject_Z (Qfloor a).
Definition ceiling (a : Q) : Q := inject_Z (Qceiling a).
(* Costs rounded down to whole units. *)
Definition whole_costs (unit : Q) : costs := fun v u => floor (true_costs v u / unit).
Definition no_costs : costs := fun _ _ => 0.

End Problem.

(** * The claims *)

Module Claim.

Definition of_every_run (claim : forall I : instance, (point -> Q) -> trace -> Prop) : Prop :=
  forall I : instance, valid -> forall y, feasible y -> claim I y (fair_round y).
Definition of_every_rounding (claim : forall I : instance, (point -> Q) -> trace -> Prop) : Prop :=
  of_every_run (fun I y t => (k < length (reps t))%nat -> claim I y t).

(* C(v) is the cost of the cheapest shares. So no LP solution (x, y) costs less than lp_cost y. *)
Definition cheapest_shares : Prop := of_every_run (fun I y _ => forall v, v ∈ X ->
  serves y v (nearest_shares y v) /\
  forall x, serves y v x -> C y v <= Σ u ∈ (ball v), x u * d v u ** p).

(* Fact 2 (c), (d) and (e), then (a) and (b). Like Fact 3, it is stated for the R of step 1. *)
Definition filter : Prop := of_every_run (fun I y t =>
  (forall v, v ∈ X ->
     rep t v ∈ reps t /\ R t (rep t v) <= R t v /\ d (rep t v) v ** p <= 2 ** p * R t v) /\
  (forall u v, u ∈ reps t -> v ∈ reps t -> u <> v ->
     2 ** p * Qmax (R t u) (R t v) < d u v ** p /\
     forall z, z ∈ X -> ~ (d u z ** p <= R t u /\ d v z ** p <= R t v))).

(* Fact 3. *)
Definition filter_core : Prop := of_every_run (fun I y t => forall u v z,
  u ∈ reps t -> v ∈ reps t -> u <> v -> z ∈ X -> d u z ** p <= R t u -> d z u < d z v).

(* Theorem 2, for finite radii. *)
Definition filter_fair : Prop := of_every_run (fun I y _ => forall radius,
  (forall v, v ∈ X -> r v = Some (radius v)) ->
  let S := {{v ∈ X | Filter (fun v => radius v ** p) v =? v}} in centres S /\ fair 2 S).

(* Corollary 1. *)
Definition size_2k : Prop := of_every_run (fun I y t => (length (reps t) <= 2 * k)%nat).

(* Fact 4. *)
Definition mass_kept : Prop := of_every_rounding (fun I y t =>
  sum (reps t) (gathered t) == of_nat k /\ sum (reps t) (capped t) == of_nat k /\
  sum (reps t) (lifted t) == of_nat k).

(* Lemma 1. *)
Definition half_to_one : Prop := of_every_rounding (fun I y t =>
  forall u, u ∈ reps t -> 1/2 <= capped t u <= 1).

(* Lemma 2. *)
Definition half_integral : Prop := of_every_rounding (fun I y t =>
  forall u, u ∈ reps t -> lifted t u == 1/2 \/ lifted t u == 1).

(* From the proof of Lemma 4. *)
Definition price_monotone : Prop := of_every_rounding (fun I y t =>
  price_sum t (lifted t) <= price_sum t (capped t) <= 2 ** p * lp_cost y).

(* From the proof of Lemma 3. *)
Definition neighbour_open : Prop := of_every_rounding (fun I y t =>
  forall v, v ∈ X -> let u := rep t v in ~ u ∈ T t ->
  next t u ∈ T t /\ forall radius, r v = Some radius -> d u (next t u) <= 6 * radius).

(* Theorem 1: the size, Lemma 3, and Lemma 4 as correction 1 has it. *)
Definition size_k : Prop := of_every_run (fun I y t => centres (T t)).
Definition fairness_8 : Prop := of_every_run (fun I y t => fair 8 (T t)).
Definition cost_proved : Prop := of_every_run (fun I y t =>
  cost (T t) <= 2 ** (2 * p + 1) * lp_cost y).

(* With optimal openings, that is a factor against opt. *)
Definition lp_below_opt : Prop := of_every_run (fun I y t => optimal y ->
  forall S, centres S -> fair 1 S -> lp_cost y <= cost S).

(* The published factor holds if step 1 returns. At p = 2 it is false for optimal openings, against
   the LP and against opt. (In the paper's terms, a weight is so many copies of a point, and an
   infinite radius is any beyond the diameter.) *)
Definition cost_published_at_step_1 : Prop := of_every_run (fun I y t =>
  (length (reps t) <= k)%nat -> cost (T t) <= 2 ** (p + 2) * lp_cost y).
Definition cost_published_fails : Prop := exists (I : instance) y S,
  valid /\ p = 2%nat /\ optimal y /\ centres S /\ fair 1 S /\
  2 ** (p + 2) * lp_cost y <= 2 ** (p + 2) * cost S < cost (T (fair_round y)).

(* The hypotheses can be met, by a run in which step 5 closes a representative. *)
Definition step_5_is_reached : Prop := exists (I : instance) y, let t := fair_round y in
  valid /\ feasible y /\ (k < length (reps t))%nat /\ exists u, u ∈ reps t /\ ~ u ∈ T t.

(* Certificates need no metric. *)
Definition multipliers_bound : Prop := forall (I : instance) m,
  (forall y, feasible y -> bound (within 1) true_costs m <= lp_cost y) /\
  (forall S, centres S -> fair 1 S -> bound (within 1) true_costs m <= cost S).

Definition infeasibility : Prop := forall (I : instance) z, (1 <= n)%nat ->
  (forall v, v ∈ X -> 0 <= z v) ->
  (forall u, u ∈ X -> of_nat k * (Σ v ∈ {{v ∈ X | within 1 v u}}, z v) < Σ v ∈ X, z v) ->
  (forall y, ~ feasible y) /\ (forall S, centres S -> ~ fair 1 S).

(* A tree speaks of all centres S within A times the radii. b and the unit are p-th powers. *)
Definition of_all_centres (claim : forall I : instance, Q -> list point -> tree -> Prop) : Prop :=
  forall (I : instance) A S root, centres S -> fair A S -> claim I A S root.

Definition tree_bound : Prop := of_all_centres (fun I A S root => forall b unit, 0 < unit ->
  accepts (within A) (whole_costs unit) (ceiling (b / unit)) root = true -> b <= cost S).

Definition tree_bound_with_step : Prop := of_all_centres (fun I A S root => forall b unit step,
  0 < unit -> 0 < step ->
  (forall v u, v ∈ X -> u ∈ X -> exists j, true_costs v u == inject_Z j * step) ->
  let goal := floor ((ceiling (b / step) - 1) * step / unit) + 1 in
  accepts (within A) (whole_costs unit) goal root = true -> b <= cost S).

Definition tree_impossible : Prop := of_all_centres (fun I A S root =>
  accepts (within A) no_costs 1 root = false).

(* At p = infinity, where b is a length. *)
Definition tree_bound_at_infinity : Prop := of_all_centres (fun I A S root => forall b,
  accepts (fun v u => within A v u && ((w v ≤? 0) || negb (b ≤? d v u))) no_costs 1 root = true ->
  exists v, v ∈ X /\ 0 < w v /\ b <= d v (nearest v S)).

(* Trees prove more than multipliers can. *)
Definition some_tree_is_accepted : Prop := exists (I : instance) y root,
  valid /\ feasible y /\ accepts (within 1) no_costs 1 root = true.

End Claim.
