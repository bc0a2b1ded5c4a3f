(** The members of a class are the trees within its bounds. *)
Require Import Treegray.Claims Treegray.Split.Order Treegray.Split.Capacity Treegray.Split.Once.
Require Import Treegray.Split.Depths.

Lemma binary_member b : forall h, member (Binary h) b <-> within (nesting b) h.
Proof.
  induction b as [|l IHl r IHr]; intros h; cbn [member left_class right_class];
    rewrite ?IHl, ?IHr; destruct h as [[|h]|]; simpl; intuition lia.
Qed.

(** A forest's number of trees, its number of levels, and the most children of any vertex. *)
Fixpoint width (b : bracketing) : nat := match b with Operand => 0 | Pair _ r => 1 + width r end.

Fixpoint levels (b : bracketing) : nat :=
  match b with Operand => 0 | Pair l r => max (1 + levels l) (levels r) end.

Fixpoint widest (b : bracketing) : nat :=
  match b with Operand => 0 | Pair l r => max (width l) (max (widest l) (widest r)) end.

Lemma ordered_member D b : forall w h,
  member (Ordered w h D) b <-> within (width b) w /\ within (levels b) h /\ within (widest b) D.
Proof.
  induction b as [|l IHl r IHr]; intros w h; cbn [member left_class right_class];
    rewrite ?IHl, ?IHr; try clear IHl IHr; destruct w as [[|w]|], h as [[|h]|], D;
    cbn [within less is_empty is_zero orb width levels widest]; lia.
Qed.

Lemma forest_height b : forall d, max d (list_max (forest (S d) b)) = d + levels b.
Proof.
  induction b as [|l IHl r IHr]; intros d; [simpl; lia|].
  specialize (IHl (S d)). specialize (IHr d). cbn [forest levels].
  change (list_max (S d :: ?x)) with (max (S d) (list_max x)). rewrite list_max_app. lia.
Qed.

Lemma children_in_forest d b : forall e rest, d < e ->
  children d (forest e b ++ rest) = (if e =? d + 1 then width b else 0) + children d rest.
Proof.
  induction b as [|l IHl r IHr]; intros e rest below; cbn [forest app children width];
    [now destruct (e =? _)|].
  rewrite <- app_assoc, IHl, IHr by lia.
  destruct (Nat.leb_spec e d), (Nat.eqb_spec e (d + 1)), (Nat.eqb_spec (S e) (d + 1)); lia.
Qed.

Lemma children_are_a_forest d b rest :
  hd 0 rest < S d -> children d (forest (S d) b ++ rest) = width b.
Proof.
  intros above. rewrite children_in_forest, Nat.add_1_r, Nat.eqb_refl by lia.
  destruct rest as [|e ?]; simpl in *; [|destruct (Nat.leb_spec e d)]; lia.
Qed.

Lemma forest_degree b : forall d rest, hd 0 rest < d ->
  degree (forest d b ++ rest) = max (widest b) (degree rest).
Proof.
  induction b as [|l IHl r IHr]; intros d rest above; [reflexivity|].
  cbn [forest app degree widest]. pose proof (forest_starts _ r _ above).
  rewrite <- app_assoc, children_are_a_forest, IHl, IHr by assumption. lia.
Qed.

Lemma bounded_member H D b :
  member (Ordered D H D) b <-> within (height (as_tree b)) H /\ within (degree (as_tree b)) D.
Proof.
  rewrite ordered_member.
  replace (height (as_tree b)) with (levels b) by (symmetry; apply (forest_height b 0)).
  unfold as_tree. cbn [degree]. rewrite <- (app_nil_r (forest 1 b)).
  rewrite children_are_a_forest, forest_degree by auto. destruct H, D; cbn [within degree]; lia.
Qed.
