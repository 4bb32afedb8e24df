(* Comparisons, powers and finite sums of rationals. *)
From Coq Require Export Lia Lqa Permutation.
From Fairk Require Export Statement.

Notation size l := (of_nat (length l)).

Lemma le_spec a b : BoolSpec (a <= b) (b < a) (a ≤? b).
Proof.
  destruct (a ≤? b) eqn:E; constructor.
  - now apply Qle_bool_iff.
  - apply Qnot_le_lt. rewrite <- Qle_bool_iff. congruence.
Qed.

Lemma half_is : 1/2 = 1#2.
Proof. reflexivity. Qed.

(* lra takes f and (fun v => f v) for different things. *)
Ltac eta := cbv beta in *; repeat (progress change (fun v => ?f v) with f in * ).

(* Linear arithmetic with minima, maxima and tests. *)
Ltac name_extreme spec term :=
  let m := fresh "m" in generalize spec; set (m := term) in *; clearbody m.
Ltac linear :=
  eta; rewrite ?half_is in *;
  repeat match goal with
  | |- context [?a ≤? ?b] => destruct (le_spec a b); cbn [negb andb orb]
  | |- context [Qmin ?a ?b] => name_extreme (Q.min_spec a b) (Qmin a b)
  | |- context [Qmax ?a ?b] => name_extreme (Q.max_spec a b) (Qmax a b)
  end; lra.

Lemma scale_le c a b : 0 <= c -> a <= b -> c * a <= c * b.
Proof. nra. Qed.

Lemma of_nat_S m : of_nat (S m) == 1 + of_nat m.
Proof. unfold of_nat. rewrite Nat2Z.inj_succ, <- Z.add_1_l, inject_Z_plus. reflexivity. Qed.

Lemma of_nat_add a b : of_nat (a + b) == of_nat a + of_nat b.
Proof. unfold of_nat. now rewrite Nat2Z.inj_add, inject_Z_plus. Qed.

Lemma of_nat_le a b : (a <= b)%nat <-> of_nat a <= of_nat b.
Proof. unfold of_nat. rewrite <- Zle_Qle. lia. Qed.

(** * Powers *)

#[export] Instance power_proper : Proper (Qeq ==> eq ==> Qeq) power.
Proof. intros a b E q _ <-. induction q; cbn; [reflexivity | now rewrite IHq, E]. Qed.

Lemma power_nonneg a q : 0 <= a -> 0 <= a ** q.
Proof. induction q; cbn; nra. Qed.

Lemma two_power_pos q : 0 < 2 ** q.
Proof. induction q; cbn; lra. Qed.

Lemma power_le a b q : 0 <= a -> a <= b -> a ** q <= b ** q.
Proof. intros Ha Hb. induction q; cbn; [lra |]. pose proof (power_nonneg a q Ha). nra. Qed.

Lemma power_le_inv a b q : (1 <= q)%nat -> 0 <= b -> a ** q <= b ** q -> a <= b.
Proof.
  intros Hq Hb H. destruct (Qlt_le_dec b a) as [L |]; [exfalso | assumption].
  destruct q; [lia |]. cbn in H.
  assert (0 < a ** q) by (clear H Hq; induction q; cbn; nra).
  assert (b ** q <= a ** q) by (apply power_le; lra). nra.
Qed.

Lemma power_mul a b q : (a * b) ** q == a ** q * b ** q.
Proof. induction q; cbn; [| rewrite IHq]; ring. Qed.

Lemma power_add a i j : a ** (i + j) == a ** i * a ** j.
Proof. induction i; cbn; [| rewrite IHi]; ring. Qed.

Lemma zero_power q : (1 <= q)%nat -> 0 ** q == 0.
Proof. destruct q; [lia | cbn; intros; ring]. Qed.

(* Convexity. It does the work of Minkowski's inequality, with no roots. *)
Lemma power_of_sum a b q : 0 <= a -> 0 <= b -> 2 * (a + b) ** q <= 2 ** q * (a ** q + b ** q).
Proof.
  intros Ha Hb. induction q; cbn; [lra |].
  assert (Alike : 0 <= (a - b) * (a ** q - b ** q)).
  { destruct (Qlt_le_dec a b).
    - assert (a ** q <= b ** q) by (apply power_le; lra). nra.
    - assert (b ** q <= a ** q) by (apply power_le; lra). nra. }
  apply (scale_le (a + b)) in IHq; [| lra].
  apply (scale_le (2 ** q)) in Alike; [lra | apply Qlt_le_weak, two_power_pos].
Qed.

(** * Sums *)

Lemma sum_nil f : sum [] f = 0.
Proof. reflexivity. Qed.

Lemma sum_cons v l f : sum (v :: l) f = f v + sum l f.
Proof. reflexivity. Qed.

Arguments sum : simpl never.
Ltac unroll := rewrite ?sum_cons, ?sum_nil in *.

Lemma sum_le l f g : (forall v, v ∈ l -> f v <= g v) -> sum l f <= sum l g.
Proof. induction l; intros H; unroll; [lra |]. apply Qplus_le_compat; auto with datatypes. Qed.

Lemma sum_eq l f g : (forall v, v ∈ l -> f v == g v) -> sum l f == sum l g.
Proof. intros H. apply Qle_antisym; apply sum_le; intros v Hv; rewrite (H v Hv); lra. Qed.

Lemma sum_add l f g : sum l f + sum l g == Σ v ∈ l, (f v + g v).
Proof. induction l; unroll; lra. Qed.

Lemma sum_sub l f g : sum l f - sum l g == Σ v ∈ l, (f v - g v).
Proof. induction l; unroll; lra. Qed.

Lemma sum_scale c l f : c * sum l f == Σ v ∈ l, c * f v.
Proof. induction l; unroll; lra. Qed.

Lemma sum_const c l : Σ _ ∈ l, c == c * size l.
Proof.
  induction l; unroll; cbn [length]; [change (of_nat 0) with 0 | rewrite of_nat_S]; lra.
Qed.

Lemma size_is_sum l : size l == Σ _ ∈ l, 1.
Proof. rewrite sum_const. ring. Qed.

Lemma sum_nonneg l f : (forall v, v ∈ l -> 0 <= f v) -> 0 <= sum l f.
Proof. intros H. apply (sum_le l (fun _ => 0)) in H. rewrite sum_const in H. lra. Qed.

Lemma sum_app l l' f : sum (l ++ l') f == sum l f + sum l' f.
Proof. induction l; cbn [app]; unroll; lra. Qed.

Lemma sum_filter test l f : sum (filter test l) f == Σ v ∈ l, (if test v then f v else 0).
Proof. induction l; cbn; [reflexivity |]. unroll. destruct (test a); unroll; lra. Qed.

Lemma sum_perm l l' f : Permutation l l' -> sum l f == sum l' f.
Proof. induction 1; unroll; lra. Qed.

Lemma sum_swap l l' (f : point -> point -> Q) :
  Σ v ∈ l, Σ u ∈ l', f v u == Σ u ∈ l', Σ v ∈ l, f v u.
Proof.
  induction l; unroll.
  - rewrite (sum_const 0). lra.
  - now rewrite IHl, sum_add.
Qed.

(* Brings a linear combination of sums over one list under one sign, and compares the terms. *)
Ltac termwise :=
  rewrite ?sum_filter; repeat (rewrite sum_scale || rewrite sum_add || rewrite sum_sub);
  (apply sum_le || apply sum_eq).

Lemma sum_sublist l l' f :
  NoDup l -> incl l l' -> (forall v, v ∈ l' -> 0 <= f v) -> sum l f <= sum l' f.
Proof.
  intros N. revert l'. induction N as [| v l Fresh _ IH]; intros l' Sub H; unroll.
  - now apply sum_nonneg.
  - destruct (in_split v l') as (a & b & ->); [auto with datatypes |].
    rewrite sum_app. unroll. enough (sum l f <= sum (a ++ b) f) by (rewrite sum_app in *; lra).
    apply IH; intros u Hu.
    + specialize (Sub u (or_intror Hu)). rewrite in_app_iff in *. cbn in Sub.
      intuition congruence.
    + apply H. rewrite in_app_iff in *. cbn. tauto.
Qed.

Lemma term_le_sum l f u : u ∈ l -> (forall v, v ∈ l -> 0 <= f v) -> f u <= sum l f.
Proof.
  intros Hu H. apply (sum_sublist [u]) in H; [unroll; lra | repeat constructor; auto |].
  now intros v [<- | []].
Qed.

Lemma sum_at l u c : NoDup l -> u ∈ l -> Σ v ∈ l, (if u =? v then c else 0) == c.
Proof.
  induction 1 as [| v l Fresh _ IH]; [easy |]. intros Hu. unroll.
  destruct (Nat.eqb_spec u v) as [-> |].
  - rewrite (sum_eq l _ (fun _ => 0)), sum_const; [ring |].
    intros z Hz. now destruct (Nat.eqb_spec v z) as [-> |].
  - rewrite IH; [ring | destruct Hu; congruence].
Qed.

Lemma sum_by_groups l heads (head : point -> point) f :
  NoDup heads -> (forall v, v ∈ l -> head v ∈ heads) ->
  Σ u ∈ heads, Σ v ∈ {{v ∈ l | head v =? u}}, f v == sum l f.
Proof.
  intros N H. rewrite (sum_eq heads _ _ (fun u _ => sum_filter _ l f)), sum_swap.
  apply sum_eq. intros v Hv. apply sum_at; auto.
Qed.

Lemma sum_lt_somewhere l f g : sum l f < sum l g -> exists v, v ∈ l /\ f v < g v.
Proof.
  induction l; unroll; intros H; [lra |].
  destruct (Qlt_le_dec (f a) (g a)); [exists a; auto with datatypes |].
  destruct IHl as (v & ? & ?); [lra | exists v; auto with datatypes].
Qed.
