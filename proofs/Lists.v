(** Facts about lists that both proofs use. *)
Require Import Treegray.Claims.

Lemma NoDup_join {A} (a b : list A) :
  NoDup a -> NoDup b -> (forall x, In x a -> In x b -> False) -> NoDup (a ++ b).
Proof.
  induction 1 as [|x a Hx _ IH]; simpl; intros Hb apart; [exact Hb|].
  constructor; [rewrite in_app_iff; intros [H|H]; eauto | eauto].
Qed.

Lemma NoDup_image {A B} (f : A -> B) l :
  (forall x y, f x = f y -> x = y) -> NoDup l -> NoDup (map f l).
Proof.
  intros injective. induction 1 as [|x l Hx _ IH]; simpl; constructor; [|exact IH].
  rewrite in_map_iff. intros (y & same & Hy). apply injective in same. congruence.
Qed.

(** [path R a l b]: the list [l] goes from [a] to [b] by steps of [R]. *)
Inductive path {A} (R : A -> A -> Prop) : A -> list A -> A -> Prop :=
| path_one a : path R a [a] a
| path_cons a b l c : R a b -> path R b l c -> path R a (a :: l) c.

Section Paths.
  Context {A : Type} (R : A -> A -> Prop).

  Lemma path_app a l b c m d : path R a l b -> R b c -> path R c m d -> path R a (l ++ m) d.
  Proof. induction 1; simpl; eauto using path_one, path_cons. Qed.

  Lemma path_rev a l b : (forall x y, R x y -> R y x) -> path R a l b -> path R b (rev l) a.
  Proof. intros symmetric. induction 1; simpl; eauto using path_one, path_cons, path_app. Qed.

  Lemma path_map {B} (Q : B -> B -> Prop) f a l b :
    (forall x y, R x y -> Q (f x) (f y)) -> path R a l b -> path Q (f a) (map f l) (f b).
  Proof. intros keeps. induction 1; simpl; eauto using path_one, path_cons. Qed.

  Lemma path_ends a l b x : path R a l b -> hd x l = a /\ last l x = b.
  Proof. induction 1 as [|a b l c _ rest [_ IH]]; [auto|]. destruct rest; auto. Qed.

  Lemma path_steps a l b earlier t u later :
    path R a l b -> l = earlier ++ t :: u :: later -> R t u.
  Proof.
    intros H. revert earlier. induction H as [|a b l c step rest IH]; intros [|e earlier] E.
    - discriminate.
    - destruct earlier; discriminate.
    - injection E as -> ->. inversion rest; congruence.
    - injection E as _ E. eauto.
  Qed.
End Paths.
