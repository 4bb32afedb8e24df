(* Pouring loses nothing, and in the order of a key it is the cheapest way to place an amount. The
   LP's shares, step 3 and step 4 all pour. *)
From Fairk Require Export Sorting.

Section Pouring.
Variable room : point -> Q.

Lemma pour_range order u a : 0 <= a -> (forall v, v ∈ order -> 0 <= room v) -> u ∈ order ->
  0 <= pour a room order u <= Qmin a (room u).
Proof.
  revert a. induction order as [| v rest IH]; [easy |]. intros a Ha Room Hu. cbn.
  pose proof (Room v (in_eq _ _)). destruct (Nat.eqb_spec u v) as [-> |]; [linear |].
  assert (Hrest : u ∈ rest) by (destruct Hu; congruence).
  specialize (IH (Qmax 0 (a - room v)) (Q.le_max_l _ _) (fun z H => Room z (or_intror H)) Hrest).
  revert IH. generalize (pour (Qmax 0 (a - room v)) room rest u). intros x. linear.
Qed.

Lemma pour_past a v rest u :
  ~ v ∈ rest -> u ∈ rest -> pour a room (v :: rest) u = pour (Qmax 0 (a - room v)) room rest u.
Proof. intros. cbn. now destruct (Nat.eqb_spec u v) as [-> |]. Qed.

Lemma pour_first a v rest : pour a room (v :: rest) v = Qmin a (room v).
Proof. cbn. now rewrite Nat.eqb_refl. Qed.

Lemma pour_total order a : NoDup order -> (forall v, v ∈ order -> 0 <= room v) ->
  0 <= a <= sum order room -> sum order (pour a room order) == a.
Proof.
  intros N. revert a. induction N as [| v rest Fresh _ IH]; intros a Room Ha; unroll; [lra |].
  assert (0 <= sum rest room) by (apply sum_nonneg; auto with datatypes).
  rewrite pour_first, (sum_eq rest _ (pour (Qmax 0 (a - room v)) room rest)), IH.
  - linear.
  - auto with datatypes.
  - linear.
  - intros u Hu. now rewrite pour_past.
Qed.

(* There is a water line: all below it are full, and all above it are dry. *)
Lemma pour_line key order a : NoDup order -> rising key order -> 0 <= a ->
  (forall v, v ∈ order -> 0 <= room v) ->
  exists line, forall u, u ∈ order ->
    (key u < line -> pour a room order u == room u) /\ (line < key u -> pour a room order u == 0).
Proof.
  intros N. revert a. induction N as [| v rest Fresh _ IH]; intros a Rising Ha Room.
  { now exists 0. }
  apply StronglySorted_inv in Rising as [Rising Least]. rewrite Forall_forall in Least.
  assert (Room' : forall v, v ∈ rest -> 0 <= room v) by auto with datatypes.
  pose proof (Q.le_max_l 0 (a - room v)) as Left.
  destruct (Qlt_le_dec a (room v)).
  - exists (key v). intros u [<- | Hu]; [lra |]. rewrite pour_past by assumption.
    pose proof (Least u Hu). generalize (pour_range rest u _ Left Room' Hu).
    generalize (pour (Qmax 0 (a - room v)) room rest u). intros x. linear.
  - destruct (IH _ Rising Left Room') as [line Line]. exists (Qmax line (key v)).
    intros u [<- | Hu]; [rewrite pour_first; linear |]. rewrite pour_past by assumption.
    pose proof (Least u Hu). generalize (Line u Hu).
    generalize (pour (Qmax 0 (a - room v)) room rest u). intros x. linear.
Qed.

Lemma pour_cheapest key order a x : NoDup order -> rising key order ->
  (forall v, v ∈ order -> 0 <= x v <= room v) -> sum order x == a ->
  Σ u ∈ order, pour a room order u * key u <= Σ u ∈ order, x u * key u.
Proof.
  intros N Rising Range Total.
  assert (Room : forall v, v ∈ order -> 0 <= room v) by (intros v H; apply Range in H; lra).
  assert (Ha : 0 <= a <= sum order room).
  { rewrite <- Total. split; [apply sum_nonneg | apply sum_le]; apply Range. }
  destruct (pour_line key order a N Rising (proj1 Ha) Room) as [line Line].
  pose proof (pour_total order a N Room Ha) as Poured.
  enough (Σ u ∈ order, pour a room order u * key u + line * sum order x <=
          Σ u ∈ order, x u * key u + line * sum order (pour a room order)) as H
    by (rewrite Total, Poured in H; lra).
  termwise. intros u Hu. destruct (Line u Hu) as [Below Above]. specialize (Range u Hu).
  destruct (Q_dec (key u) line) as [[H | H] | H]; [rewrite (Below H) | rewrite (Above H) |]; nra.
Qed.

End Pouring.

Lemma pour_halves order u a (j : Z) : 0 <= a -> a == inject_Z j * (1/2) ->
  pour a (fun _ => 1/2) order u == 0 \/ pour a (fun _ => 1/2) order u == 1/2.
Proof.
  revert a j. induction order as [| v rest IH]; intros a j Ha Whole; cbn [pour]; [lra |].
  assert (Gap : inject_Z j <= 0 \/ 1 <= inject_Z j).
  { change 0 with (inject_Z 0). change 1 with (inject_Z 1). rewrite <- !Zle_Qle. lia. }
  destruct (u =? v); [linear |]. destruct Gap.
  - apply (IH _ 0%Z); change (inject_Z 0) with 0; linear.
  - apply (IH _ (j + -1)%Z); rewrite ?inject_Z_plus; change (inject_Z (-1)) with (-1); linear.
Qed.
