(* A run of Fair-Round on feasible openings, described by one equation for each stage; and what
   holds after steps 1 and 2. *)
From Fairk Require Export Shares.

Class run {I : instance} (y : point -> Q) (t : trace) : Prop := {
  V : valid;
  Y : feasible y;
  R_is : forall v,
    R t v = match r v with Some a => Qmin (a ** p) (2 * C y v) | None => 2 * C y v end;
  rep_is : forall v, rep t v = Filter (R t) v;
  reps_is : reps t = {{v ∈ X | rep t v =? v}};
  gathered_is : forall u, gathered t u = Σ z ∈ {{z ∈ X | nearest z (reps t) =? u}}, y z;
  capped_is : forall u, capped t u = cap (reps t) (gathered t) u;
  next_is : forall u, next t u = nearest u {{z ∈ (reps t) | negb (z =? u)}};
  price_is : forall u, price t u = (Σ v ∈ {{v ∈ X | rep t v =? u}}, w v) * d u (next t u) ** p;
  lifted_is : forall u, lifted t u = lift (reps t) (price t) (capped t) u;
  level_is : level t = depth (next t) (length (reps t));
  T_is : T t = if length (reps t) <=? k then reps t else open (reps t) (level t) (lifted t) }.

Lemma fair_round_runs {I : instance} y : valid -> feasible y -> run y (fair_round y).
Proof.
  intros V Y. split; try assumption; try reflexivity; intros u;
    (etransitivity; [exact (table_eq _ u) |]); try reflexivity.
  cbv beta. f_equal. apply filter_ext. intros z. now rewrite table_eq.
Qed.

Section Run.
Context {I : instance} {y t} {Run : run y t}.

Lemma R_cases v : R t v <= 2 * C y v /\ (forall a, r v = Some a -> R t v <= a ** p) /\
  (R t v == 2 * C y v \/ exists a, r v = Some a /\ R t v == a ** p).
Proof.
  rewrite R_is. destruct (r v) as [a |]; [| split; [lra | split; [easy | now left]]].
  split; [linear |]. split; [intros ? [= <-]; linear |].
  destruct (Q.min_spec (a ** p) (2 * C y v)) as [[_ ?] | [_ ?]]; eauto.
Qed.

Lemma R_nonneg v : v ∈ X -> 0 <= R t v.
Proof.
  intros Hv. destruct (R_cases v) as (_ & _ & [-> | (a & E & ->)]).
  - pose proof (C_nonneg y Y V v Hv). lra.
  - exact (power_nonneg a p (radius_nonneg y Y V v a Hv E)).
Qed.

Definition facts := filter_facts V (R t) R_nonneg (rep t) (reps t) rep_is reps_is.
Definition core_nearer := core_is_nearer V (R t) R_nonneg (rep t) (reps t) rep_is reps_is.
Definition reps_nonempty := S_nonempty V (R t) R_nonneg (rep t) (reps t) rep_is reps_is.
Definition reps_nodup := S_nodup (rep t) (reps t) reps_is.

Lemma reps_in_X u : u ∈ reps t -> u ∈ X.
Proof. rewrite reps_is. apply incl_filter. Qed.

Lemma rep_in_reps v : v ∈ X -> rep t v ∈ reps t.
Proof. apply facts. Qed.

Lemma home_in_reps z : nearest z (reps t) ∈ reps t.
Proof. apply nearest_in, reps_nonempty. Qed.

Lemma first_leg_power v : v ∈ X -> d v (rep t v) ** p <= 2 ** p * R t v.
Proof.
  intros Hv. rewrite (d_symmetric V) by auto using reps_in_X, rep_in_reps. now apply facts.
Qed.

Lemma first_leg_length v a : v ∈ X -> r v = Some a -> d v (rep t v) <= 2 * a.
Proof.
  intros Hv E. apply (twice_as_far V); [exact (radius_nonneg y Y V v a Hv E) |].
  eapply Qle_trans; [now apply first_leg_power |].
  apply scale_le; [apply Qlt_le_weak, two_power_pos | now apply R_cases].
Qed.

Lemma first_leg_cost : Σ v ∈ X, w v * d v (rep t v) ** p <= 2 * 2 ** p * lp_cost y.
Proof.
  unfold lp_cost. termwise. intros v Hv. pose proof (first_leg_power v Hv).
  pose proof (proj1 (R_cases v)). pose proof (two_power_pos p).
  assert (Leg : d v (rep t v) ** p <= 2 * 2 ** p * C y v) by nra.
  apply (scale_le (w v)) in Leg; [lra | now apply (w_nonneg V)].
Qed.

Lemma half_at_home :
  (forall u, u ∈ reps t -> 1/2 <= gathered t u) /\ (length (reps t) <= 2 * k)%nat.
Proof.
  destruct (count_by_mass V (R t) R_nonneg _ _ rep_is reps_is y (1/2) (y_nonneg y Y))
    as [Half Count].
  - intros u Hu. destruct (R_cases u) as (_ & _ & [E | (a & Ea & E)]).
    + apply (half_within y Y V); [assumption | lra].
    + eapply Qle_trans; [| apply (whole_within y Y V u a)]; auto; linear.
  - split; [intros u; rewrite gathered_is; apply Half |].
    apply of_nat_le. replace (2 * k)%nat with (k + k)%nat by lia. rewrite of_nat_add.
    pose proof (y_within_budget y Y). linear.
Qed.

(* A representative that gathers less than 1 has R below its radius. *)
Lemma short_has_cost_radius u : u ∈ reps t -> gathered t u < 1 -> R t u == 2 * C y u.
Proof.
  intros Hu Short. destruct (R_cases u) as (_ & _ & [| (a & Ea & E)]); [assumption | exfalso].
  apply (Qlt_not_le _ _ Short). rewrite gathered_is.
  eapply Qle_trans; [apply (whole_within y Y V u a (R t u)); auto using reps_in_X; lra |].
  termwise. intros z Hz. destruct (le_spec (d u z ** p) (R t u)).
  - rewrite (core_goes_home V (R t) R_nonneg _ _ rep_is reps_is u z), Nat.eqb_refl by assumption.
    lra.
  - destruct (_ =? u); [now apply (y_nonneg y Y) | lra].
Qed.

(* An opening that goes to another representative is at least half-way to S_u. *)
Lemma next_within_twice u z :
  u ∈ reps t -> z ∈ X -> nearest z (reps t) <> u -> d u (next t u) <= 2 * d u z.
Proof.
  intros Hu Hz Other. pose proof (home_in_reps z) as Home. pose proof (nearest_le z _ u Hu).
  set (home := nearest z (reps t)) in *.
  assert (d u (next t u) <= d u home).
  { rewrite next_is. apply nearest_le, filter_In. now rewrite (proj2 (Nat.eqb_neq _ _) Other). }
  apply reps_in_X in Hu, Home.
  pose proof (d_triangle V u z home Hu Hz Home). pose proof (d_symmetric V u z Hu Hz). lra.
Qed.

End Run.
