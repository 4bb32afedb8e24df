(* What sort_by does, and hence which point is the nearest. *)
From Coq Require Export Sorted.
From Fairk Require Export Arithmetic.

Lemma sort_perm key l : Permutation (sort_by key l) l.
Proof.
  induction l as [| v l IH]; [constructor |]. cbn. rewrite <- IH at 2. clear IH.
  fold (sort_by key l). induction (sort_by key l) as [| u s IH]; cbn; [reflexivity |].
  destruct (key v ≤? key u); [reflexivity |]. rewrite IH. apply perm_swap.
Qed.

Lemma in_sort key l v : v ∈ sort_by key l <-> v ∈ l.
Proof. now rewrite sort_perm. Qed.

Lemma sort_nodup key l : NoDup l -> NoDup (sort_by key l).
Proof. now rewrite sort_perm. Qed.

Lemma sum_sort key l f : sum (sort_by key l) f == sum l f.
Proof. apply sum_perm, sort_perm. Qed.

Definition rising (key : point -> Q) := StronglySorted (fun u v => key u <= key v).

Lemma sort_rising key l : rising key (sort_by key l).
Proof.
  induction l as [| v l IH]; [constructor |]. cbn. fold (sort_by key l).
  induction IH as [| u s Rest IH Least]; cbn; [repeat constructor |].
  destruct (le_spec (key v) (key u)); constructor; auto.
  - now constructor.
  - constructor; [assumption |]. eapply Forall_impl; [| exact Least]. cbn. intros. lra.
  - clear IH Rest. induction Least; cbn; [| destruct (_ ≤? _)]; repeat constructor; auto; lra.
Qed.

Lemma rising_split key a b : rising key (a ++ b) -> forall u v, u ∈ a -> v ∈ b -> key u <= key v.
Proof.
  induction a as [| z a IH]; [easy |]. intros H u v Hu Hv.
  apply StronglySorted_inv in H as [Rest Least]. destruct Hu as [-> |]; [| now apply IH].
  rewrite Forall_forall in Least. apply Least, in_or_app. now right.
Qed.

Lemma rising_prefix key a b : rising key (a ++ b) -> rising key a.
Proof.
  induction a; intros H; [constructor |]. apply StronglySorted_inv in H as [Rest Least].
  apply Forall_app in Least. constructor; [now apply IHa | easy].
Qed.

Definition ascending := StronglySorted lt.

Lemma filter_ascending test l : ascending l -> ascending (filter test l).
Proof.
  induction 1 as [| v l _ IH Least]; cbn; [constructor |]. destruct (test v); [| assumption].
  constructor; [assumption |]. eapply incl_Forall; [apply incl_filter | assumption].
Qed.

Section Points.
Context {I : instance}.

Lemma X_nodup : NoDup X.
Proof. apply seq_NoDup. Qed.

(* The standard library's names for these two differ from release to release. *)
Lemma length_of_range m : forall first, length (seq first m) = m.
Proof. induction m as [| m IH]; intros; cbn; now rewrite ?IH. Qed.

Lemma length_of_prefix (l : list point) m : length (firstn m l) = Nat.min m (length l).
Proof. revert l. induction m as [| m IH]; destruct l; cbn; now rewrite ?IH. Qed.

Lemma X_length : length X = n.
Proof. apply length_of_range. Qed.

Lemma in_X v : v ∈ X <-> (v < n)%nat.
Proof. unfold X. rewrite in_seq. lia. Qed.

Lemma X_ascending : ascending X.
Proof.
  unfold X. generalize O. generalize n. intros count.
  induction count as [| count IH]; intros from; constructor; [apply IH |].
  apply Forall_forall. intros v H. apply in_seq in H. lia.
Qed.

Lemma table_eq {A} (f : point -> A) v : table f v = f v.
Proof.
  unfold table. rewrite nth_error_map. destruct (nth_error X v) as [u |] eqn:E; [| reflexivity].
  assert (v < n)%nat by (rewrite <- X_length; apply nth_error_Some; congruence).
  apply (nth_error_nth _ _ O) in E. unfold X in E. rewrite seq_nth in E by assumption. now subst.
Qed.

Lemma nearest_cons v u l : l <> [] ->
  nearest v (u :: l) = if d v u ≤? d v (nearest v l) then u else nearest v l.
Proof.
  intros H. unfold nearest. cbn. fold (sort_by (d v) l). pose proof (sort_perm (d v) l) as P.
  destruct (sort_by (d v) l); [now apply Permutation_nil in P |]. cbn. now destruct (_ ≤? _).
Qed.

Lemma nearest_in v l : l <> [] -> nearest v l ∈ l.
Proof.
  intros H. apply (in_sort (d v)). unfold nearest. pose proof (sort_perm (d v) l) as P.
  destruct (sort_by (d v) l); [now apply Permutation_nil in P | now left].
Qed.

Lemma nearest_le v l u : u ∈ l -> d v (nearest v l) <= d v u.
Proof.
  rewrite <- (in_sort (d v)). unfold nearest. destruct (sort_rising (d v) l) as [| z s _ Least].
  - easy.
  - rewrite Forall_forall in Least. intros [-> | H]; cbn; [lra | auto].
Qed.

Lemma nearest_lowest v l u :
  ascending l -> u ∈ l -> d v u <= d v (nearest v l) -> (nearest v l <= u)%nat.
Proof.
  induction 1 as [| z l _ IH Least]; [easy |]. rewrite Forall_forall in Least.
  destruct l as [| z' l]; [intros [-> | []]; cbn; lia |].
  rewrite nearest_cons by easy. destruct (le_spec (d v z) (d v (nearest v (z' :: l)))).
  - intros [-> | Hu] _; [| apply Least in Hu]; lia.
  - intros [-> | Hu] Tie; [lra | auto].
Qed.

Lemma in_ball v u : u ∈ ball v <-> u ∈ X /\ within 1 v u = true.
Proof. apply filter_In. Qed.

Lemma ball_nodup v : NoDup (ball v).
Proof. apply NoDup_filter, X_nodup. Qed.

Lemma within_iff A v u : within A v u = true <-> forall a, r v = Some a -> d v u <= A * a.
Proof.
  unfold within. destruct (r v); [| easy]. rewrite Qle_bool_iff.
  split; [now intros H a [= <-] | auto].
Qed.

End Points.

Lemma nonempty {A} (v : A) l : v ∈ l -> l <> [].
Proof. now intros H ->. Qed.
