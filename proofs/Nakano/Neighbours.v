(** The three ways in which neighbours differ, and how each passes down to their children. *)
Require Import Treegray.Claims Treegray.Nakano.Order Treegray.Nakano.Rule.

Lemma ending_child t e : ending (child t e) = e.
Proof. apply last_last. Qed.

Lemma child_app t e q : child t e ++ q = t ++ e :: q.
Proof. unfold child. now rewrite <- app_assoc. Qed.

Lemma leaf_at a d b : 1 <= d -> hd 0 b <= d -> plus_leaf (a ++ b) (a ++ d :: b).
Proof. now exists a, d, b. Qed.

Lemma leaf_at_end t e : 1 <= e -> plus_leaf t (child t e).
Proof. intros. rewrite <- (app_nil_r t) at 1. apply leaf_at; simpl; lia. Qed.

Definition siblings (t u : tree) : Prop := exists p r s, t = child p r /\ u = child p s /\ r <> s.

(** The move is complete, and stays one whatever is appended to both. *)
Definition settled (t u : tree) : Prop :=
  ending t = ending u /\ forall q, move plus_leaf (t ++ q) (u ++ q).

(** The move takes away the last vertex of [t], and adds a leaf that no later entry can affect. *)
Definition lagging (t u : tree) : Prop :=
  ending t <> ending u /\
  exists core, t = child core (ending t) /\ forall q, plus_leaf (core ++ q) (u ++ q).

Definition neighbours (t u : tree) : Prop := siblings t u \/ settled t u \/ lagging t u.

Lemma neighbours_move t u : 1 <= ending t -> 1 <= ending u -> neighbours t u -> move plus_leaf t u.
Proof.
  intros Ht Hu [(p & r & s & -> & -> & _)|[[_ H]|(_ & core & E & H)]].
  - rewrite ending_child in *. exists p. auto using leaf_at_end.
  - specialize (H []). now rewrite !app_nil_r in H.
  - specialize (H []). rewrite !app_nil_r in H. exists core. rewrite E. auto using leaf_at_end.
Qed.

Lemma settle t u e :
  (forall q, move plus_leaf (t ++ e :: q) (u ++ e :: q)) -> settled (child t e) (child u e).
Proof. intros H. split; [now rewrite !ending_child|]. intros q. rewrite !child_app. apply H. Qed.

Lemma lag t u z e : z <> e ->
  (forall q, plus_leaf (t ++ q) (u ++ e :: q)) -> lagging (child t z) (child u e).
Proof.
  intros differ H. split; rewrite !ending_child; [exact differ|].
  exists t. split; [reflexivity|]. intros q. rewrite child_app. apply H.
Qed.

(** After a star: 1 1 2 becomes 1 2 2. *)
Lemma star_settles p : settled (child (child (child p 1) 1) 2) (child (child (child p 1) 2) 2).
Proof.
  apply settle. intros q. exists (p ++ 1 :: 2 :: q). split.
  - rewrite !child_app. apply leaf_at; simpl; lia.
  - rewrite <- (child_app p 1 (2 :: q)), (child_app _ 2). apply leaf_at; simpl; lia.
Qed.

Section Descent.
  Variables (t u : tree) (l : nat).
  Let z := fst (junction l (ending t) (ending u) false).
  Let l' := snd (junction l (ending t) (ending u) false).
  Hypotheses (t_positive : 1 <= ending t) (u_positive : 1 <= ending u).

  Let inherits := settled (child t z) (child u l') \/ lagging (child t z) (child u l').

  Lemma settled_descends : settled t u -> inherits.
  Proof.
    intros [same H]. left. unfold z. rewrite equal_endings_agree by assumption. now apply settle.
  Qed.

  Lemma lagging_descends : lagging t u -> inherits.
  Proof.
    intros (differ & core & E & H). unfold inherits.
    destruct (unequal_endings l _ _ t_positive u_positive differ)
      as [(same & low & _)|(same & _ & apart)];
      fold z l' in same.
    - left. rewrite <- same. apply settle. intros q. exists (core ++ z :: q). split; [|apply H].
      rewrite E, child_app. now apply leaf_at.
    - right. rewrite same. apply lag; [exact apart|]. intros q. rewrite E at 1.
      rewrite child_app. apply H.
  Qed.

  (** The second hypothesis excludes the paper's cases 3a1 and 3c1. *)
  Lemma siblings_descend : siblings t u -> ~ (l = 1 /\ ending u = 1) -> inherits.
  Proof.
    intros (p & r & s & Et & Eu & differ) excluded. unfold inherits.
    assert (Er : ending t = r) by (rewrite Et; apply ending_child).
    assert (Es : ending u = s) by (rewrite Eu; apply ending_child).
    destruct (unequal_endings l _ _ t_positive u_positive)
      as [(same & low & lower)|(same & less & apart)];
      [lia | fold z l' in same, low, lower | fold z l' in same, apart].
    - left. rewrite <- same. apply settle. intros q. exists (p ++ z :: q).
      rewrite Et, Eu, !child_app. split; apply leaf_at; simpl; lia.
    - right. rewrite same, Er. apply lag; [lia|]. intros q.
      rewrite Et, Eu, !child_app. apply leaf_at; simpl; lia.
  Qed.
End Descent.
