(* Two instances, on which Coq computes. *)
From Fairk Require Import Bounds Hypotheses.

(* Floyd and Warshall's shortest paths. They need no proof, as is_valid tests the result. *)
Definition path_lengths (count : nat) (edges : list (point * point * Z)) : list (list Z) :=
  let points := seq 0 count in
  let joins v u '(a, b, _) := (a =? v) && (b =? u) || (a =? u) && (b =? v) in
  let direct v u :=
    if v =? u then 0%Z
    else match find (joins v u) edges with Some e => snd e | None => 1000000%Z end in
  let through lengths z :=
    map (fun row => map (fun '(old, rest) => Z.min old (nth z row 0%Z + rest))
                        (combine row (nth z lengths []))) lengths in
  fold_left through points (map (fun v => map (direct v) points) points).

Definition entry (lengths : list (list Z)) (v u : point) : Q :=
  inject_Z (nth u (nth v lengths []) 0%Z).

(* tests/regressions/worst-cost-opt-p2.json. Leaves 0 to 7 lie round hub 8. Each of leaves 3 to 7
   has three clients, and all of those are near the depots 9 and 10. *)
Module Market.

Definition lengths := Eval vm_compute in path_lengths 26 (
  map (fun leaf => (leaf, 8, 1000%Z)) (seq 0 8) ++ [(9, 0, 2507%Z); (10, 0, 2507%Z)] ++
  flat_map (fun v => [(v, 7 - (v - 11) / 3, 1852%Z); (v, 9, 655%Z); (v, 10, 655%Z)])
           (seq 11 15))%nat.

Definition by_role (leaf hub depot client : Q) (v : point) : Q :=
  if v <? 8 then leaf else if v <? 9 then hub else if v <? 11 then depot else client.

#[local] Instance market : instance :=
  { n := 26; k := 6; p := 2; d := entry lengths; w := by_role 100 1 1 220; r _ := None }.
Definition y := by_role (4/7) (3/7) (1/2) 0.
Definition m := by_role (799000000/7) 1000000 1716100 (713164320/7).

Lemma is_a_run : valid /\ feasible y.
Proof. split; [apply is_valid_sound | apply is_feasible_sound]; now vm_compute. Qed.

Lemma y_is_optimal : optimal y.
Proof.
  split; [apply is_a_run |]. intros other Feasible.
  eapply Qle_trans; [| exact (bound_below_lp m other Feasible)]. apply Qle_bool_iff. now vm_compute.
Qed.

Definition best := [0; 1; 2; 3; 8; 9]%nat.

Lemma refutes_the_paper :
  valid /\ p = 2%nat /\ optimal y /\ centres best /\ fair 1 best /\
  2 ** (p + 2) * lp_cost y <= 2 ** (p + 2) * cost best < cost (T (fair_round y)).
Proof.
  refine (conj (proj1 is_a_run) (conj eq_refl (conj y_is_optimal (conj _ (conj _ (conj _ _)))))).
  - repeat split; [easy | repeat constructor; cbn; lia | | cbn; lia].
    intros v H. apply in_X. cbn in *. lia.
  - intros v _. exists (hd O best). split; [now left | reflexivity].
  - apply Qle_bool_iff. now vm_compute.
  - apply Qlt_alt. now vm_compute.
Qed.

Lemma closes_a_leaf :
  let t := fair_round y in (k < length (reps t))%nat /\ 7%nat ∈ reps t /\ ~ 7%nat ∈ T t.
Proof. vm_compute. lia. Qed.

End Market.

(* Two squares with unit sides and radii. Each needs two centres, but only 4/3 of an opening. *)
Module Squares.

Definition lengths := Eval vm_compute in
  path_lengths 8 (map (fun v => (v, v / 4 * 4 + (v + 1) mod 4, 1%Z)) (seq 0 8))%nat.

#[local] Instance squares : instance :=
  { n := 8; k := 3; p := 1; d := entry lengths; w _ := 1; r _ := Some 1 }.
Definition y (_ : point) := 3/8.

(* If corner a is the centre nearest to itself, the opposite corner needs another. *)
Definition corner_opens (a : point) : tree :=
  Leaf (fun v => if 4 <=? v then 1 else if Nat.even (v + a) then 3 else 0).
Definition zero (_ : point) := 0.
Definition root : tree :=
  Branch zero 0 0 (corner_opens 0)
    (Branch zero 1 1 (corner_opens 1)
      (Branch zero 3 3 (corner_opens 3) (Leaf (fun v => if v =? 0 then 1 else 0)))).

Lemma refuted : valid /\ feasible y /\ accepts (within 1) no_costs 1 root = true.
Proof. split; [apply is_valid_sound | split; [apply is_feasible_sound |]]; now vm_compute. Qed.

End Squares.
