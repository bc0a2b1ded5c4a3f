(** Moves between bracketings, and why an odometer of two Gray codes is one. *)
Require Import Treegray.Claims Treegray.Lists Treegray.Split.Order.

(** The second has one more leaf. *)
Inductive grows : bracketing -> bracketing -> Prop :=
| grows_here : grows Operand (Pair Operand Operand)
| grows_left l l' r : grows l l' -> grows (Pair l r) (Pair l' r)
| grows_right l r r' : grows r r' -> grows (Pair l r) (Pair l r').

Definition step (a b : bracketing) : Prop := exists core, grows core a /\ grows core b.

Lemma step_left l l' r : step l l' -> step (Pair l r) (Pair l' r).
Proof. intros (core & ? & ?). exists (Pair core r). auto using grows. Qed.

Lemma step_right l r r' : step r r' -> step (Pair l r) (Pair l r').
Proof. intros (core & ? & ?). exists (Pair l core). auto using grows. Qed.

Lemma step_across l l' r r' : grows l l' -> grows r' r -> step (Pair l r) (Pair l' r').
Proof. exists (Pair l r'). auto using grows. Qed.

(** Where a part stands when its next pass is in this direction. *)
Definition start (forward : bool) (l : list bracketing) : bracketing :=
  if forward then hd Operand l else last l Operand.

Definition is_gray (l : list bracketing) : Prop := path step (start true l) l (start false l).

Lemma pass_path forward l :
  is_gray l -> path step (start forward l) (pass forward l) (start (negb forward) l).
Proof. destruct forward; [easy|]. apply path_rev. firstorder. Qed.

Lemma pass_length forward l : length (pass forward l) = length l.
Proof. destruct forward; [reflexivity | apply rev_length]. Qed.

Lemma odometer_path join inner a outer b :
  (forall x y z, step x y -> step (join x z) (join y z)) ->
  (forall x y z, step x y -> step (join z x) (join z y)) ->
  is_gray inner -> path step a outer b -> forall forward,
  path step (join a (start forward inner)) (odometer join outer inner forward)
    (join b (start (xorb forward (Nat.odd (length outer))) inner)).
Proof.
  intros outer_steps inner_steps gray. induction 1 as [a|a a' rest b first _ IH]; intros forward;
    pose proof (path_map step step (join a) _ _ _ (fun x y => inner_steps x y a)
      (pass_path forward _ gray)) as one_pass.
  - simpl. rewrite app_nil_r. now destruct forward.
  - cbn [odometer length]. eapply path_app; [exact one_pass | apply outer_steps, first |].
    specialize (IH (negb forward)). rewrite Nat.odd_succ, <- Nat.negb_odd.
    now destruct forward, (Nat.odd (length rest)).
Qed.
