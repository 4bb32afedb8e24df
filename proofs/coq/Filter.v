(* Filter, for any radii: Facts 2 and 3. *)
From Fairk Require Export Sorting.

Lemma find_app {A} (test : A -> bool) a b :
  find test (a ++ b) = match find test a with None => find test b | found => found end.
Proof. induction a as [| v a IH]; cbn; [reflexivity | now destruct (test v)]. Qed.

Section Metric.
Context {I : instance} (V : valid).

Lemma d_nonneg v u : v ∈ X -> u ∈ X -> 0 <= d v u.
Proof.
  intros Hv Hu. pose proof (d_triangle V v u v Hv Hu Hv).
  pose proof (d_self V v Hv). pose proof (d_symmetric V v u Hv Hu). lra.
Qed.

Lemma dp_nonneg v u : v ∈ X -> u ∈ X -> 0 <= d v u ** p.
Proof. auto using power_nonneg, d_nonneg. Qed.

Lemma twice_as_far a b : 0 <= b -> a ** p <= 2 ** p * b ** p -> a <= 2 * b.
Proof. intros. apply (power_le_inv _ _ p (p_positive V)); [lra | now rewrite power_mul]. Qed.

Variable R : point -> Q.
Hypothesis R_nonneg : forall v, v ∈ X -> 0 <= R v.

Let visit chosen v := if existsb (covers R v) chosen then chosen else chosen ++ [v].

Lemma covers_self v : v ∈ X -> covers R v v = true.
Proof.
  intros Hv. apply Qle_bool_iff. rewrite (d_self V v Hv), (zero_power p (p_positive V)).
  pose proof (two_power_pos p). pose proof (R_nonneg v Hv). nra.
Qed.

Lemma filter_invariant order : rising R order -> incl order X ->
  let chosen := fold_left visit order [] in
  incl chosen order /\
  (forall u v, u ∈ chosen -> v ∈ chosen -> u <> v -> 2 ** p * R v < d u v ** p) /\
  (forall v, v ∈ order -> exists u, find (covers R v) chosen = Some u /\ R u <= R v).
Proof.
  induction order as [| z order IH] using rev_ind; intros Rising Sub; [easy |].
  apply incl_app_inv in Sub as [Sub Hz]. specialize (Hz z (in_eq _ _)).
  rewrite fold_left_app. cbn [fold_left].
  destruct (IH (rising_prefix _ _ _ Rising) Sub) as (Among & Apart & Covered). clear IH.
  set (chosen := fold_left visit order []) in *.
  assert (Earlier : forall u, u ∈ chosen -> R u <= R z).
  { intros u Hu. apply (rising_split _ _ _ Rising); auto with datatypes. }
  unfold visit. destruct (find (covers R z) chosen) as [u |] eqn:Found.
  - destruct (find_some _ _ Found) as [Hu Covers].
    rewrite (proj2 (existsb_exists _ _)) by eauto. split; [now apply incl_appl |].
    split; [assumption |]. intros v [Hv | [<- | []]]%in_app_iff; eauto.
  - pose proof (find_none _ _ Found) as Far.
    destruct (existsb (covers R z) chosen) eqn:E.
    { apply existsb_exists in E as (u & Hu & E). now rewrite Far in E. }
    assert (Beyond : forall u, u ∈ chosen -> 2 ** p * R z < d u z ** p).
    { intros u Hu%Far. unfold covers in Hu. now destruct (le_spec (d u z ** p) (2 ** p * R z)). }
    split; [apply incl_app_app; easy |]. split.
    + intros u v [Hu | [<- | []]]%in_app_iff [Hv | [<- | []]]%in_app_iff Distinct; auto; [| easy].
      rewrite (d_symmetric V z v) by auto. pose proof (two_power_pos p).
      pose proof (Beyond v Hv). pose proof (Earlier v Hv). nra.
    + intros v [Hv | [<- | []]]%in_app_iff; rewrite find_app.
      * destruct (Covered v Hv) as (u & -> & ?). eauto.
      * rewrite Found. cbn. rewrite covers_self by assumption. exists z. split; [easy | lra].
Qed.

Variables (rep : point -> point) (S : list point).
Hypothesis rep_is : forall v, rep v = Filter R v.
Hypothesis S_is : S = {{v ∈ X | rep v =? v}}.

Lemma in_S u : u ∈ S <-> u ∈ X /\ rep u = u.
Proof. now rewrite S_is, filter_In, Nat.eqb_eq. Qed.

Lemma filter_facts :
  (forall v, v ∈ X -> rep v ∈ S /\ R (rep v) <= R v /\ d (rep v) v ** p <= 2 ** p * R v) /\
  (forall u v, u ∈ S -> v ∈ S -> u <> v -> 2 ** p * R v < d u v ** p).
Proof.
  destruct (filter_invariant (sort_by R X) (sort_rising _ _)) as (Among & Apart & Covered).
  { intros v. apply in_sort. }
  set (chosen := fold_left visit (sort_by R X) []) in *.
  assert (Rep : forall v, v ∈ X ->
            rep v ∈ chosen /\ R (rep v) <= R v /\ d (rep v) v ** p <= 2 ** p * R v).
  { intros v Hv%(in_sort R). destruct (Covered v Hv) as (u & Found & Less).
    rewrite rep_is. unfold Filter. fold visit chosen. rewrite Found.
    now apply find_some in Found as [? ?%Qle_bool_iff]. }
  assert (Same : forall u, u ∈ S <-> u ∈ chosen).
  { intros u. rewrite in_S. split; [intros [Hu <-]; now apply Rep |]. intros Hu.
    assert (HX : u ∈ X) by now apply (in_sort R), Among. split; [assumption |].
    destruct (Rep u HX) as (In & _ & Near). destruct (Nat.eq_dec (rep u) u) as [| Ne]; [easy |].
    specialize (Apart _ _ In Hu Ne). lra. }
  split; [intros v; rewrite Same | intros u v; rewrite !Same]; auto.
Qed.

Lemma core_is_nearer u v z :
  u ∈ S -> v ∈ S -> u <> v -> z ∈ X -> d u z ** p <= R u -> d z u < d z v.
Proof.
  intros Hu Hv Distinct Hz Core.
  pose proof (proj2 filter_facts v u Hv Hu (not_eq_sym Distinct)) as Apart.
  apply in_S in Hu as [Hu _], Hv as [Hv _]. apply Qnot_le_lt. intros Nearer.
  assert (Short : d v u ** p <= (2 * d u z) ** p).
  { apply power_le; [now apply d_nonneg |]. pose proof (d_triangle V v z u Hv Hz Hu).
    pose proof (d_symmetric V v z Hv Hz). pose proof (d_symmetric V u z Hu Hz). lra. }
  rewrite power_mul in Short. pose proof (two_power_pos p). nra.
Qed.

Lemma core_goes_home u z : u ∈ S -> z ∈ X -> d u z ** p <= R u -> nearest z S = u.
Proof.
  intros Hu Hz Core. destruct (Nat.eq_dec u (nearest z S)) as [| Ne]; [easy | exfalso].
  pose proof (core_is_nearer _ _ z Hu (nearest_in z S (nonempty _ _ Hu)) Ne Hz Core).
  pose proof (nearest_le z S u Hu). lra.
Qed.

Lemma S_nonempty : S <> [].
Proof. apply (nonempty (rep O)), filter_facts, in_X, (some_point V). Qed.

Lemma S_nodup : NoDup S.
Proof. rewrite S_is. apply NoDup_filter, X_nodup. Qed.

(* If each ball B(u, R(u)) holds some mass, there cannot be many of them. *)
Lemma count_by_mass y mass : (forall z, z ∈ X -> 0 <= y z) ->
  (forall u, u ∈ X -> mass <= Σ z ∈ {{z ∈ X | d u z ** p ≤? R u}}, y z) ->
  (forall u, u ∈ S -> mass <= Σ z ∈ {{z ∈ X | nearest z S =? u}}, y z) /\ mass * size S <= sum X y.
Proof.
  intros Nonneg Holds.
  assert (Home : forall u, u ∈ S -> mass <= Σ z ∈ {{z ∈ X | nearest z S =? u}}, y z).
  { intros u Hu. eapply Qle_trans; [now apply (Holds u), in_S |]. termwise. intros z Hz.
    destruct (le_spec (d u z ** p) (R u)).
    - rewrite (core_goes_home u z), Nat.eqb_refl by assumption. lra.
    - destruct (_ =? u); [auto | lra]. }
  split; [assumption |]. rewrite <- sum_const.
  rewrite <- (sum_by_groups X S (fun z => nearest z S) y S_nodup); [now apply sum_le |].
  intros. apply nearest_in, S_nonempty.
Qed.

End Metric.
