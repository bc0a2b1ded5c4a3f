(** Each forest of a class comes exactly once, because each has one k and one pair of parts. *)
Require Import Treegray.Claims Treegray.Lists Treegray.Split.Order Treegray.Split.Capacity.

Fixpoint size (b : bracketing) : nat :=
  match b with Operand => 0 | Pair l r => 1 + size l + size r end.

Fixpoint member (c : class) (b : bracketing) : Prop :=
  match b with
  | Operand => True
  | Pair l r => is_empty c = false /\ member (left_class c) l /\ member (right_class c) r
  end.

Lemma member_fits b : forall c, member c b -> within (size b) (capacity c).
Proof.
  induction b as [|l IHl r IHr]; intros c; cbn [member size].
  - destruct (capacity c); simpl; lia.
  - intros (? & Hl%IHl & Hr%IHr). clear IHl IHr. by_capacities c.
Qed.

Lemma in_pass forward l x : In x (pass forward l) <-> In x l.
Proof. destruct forward; simpl; now rewrite <- ?in_rev. Qed.

Lemma pass_distinct forward l : NoDup l -> NoDup (pass forward l).
Proof. destruct forward; simpl; auto using NoDup_rev. Qed.

Lemma in_odometer join inner x outer : forall forward,
  In x (odometer join outer inner forward) <-> exists a b, In a outer /\ In b inner /\ x = join a b.
Proof.
  induction outer as [|a rest IH]; intros forward; [firstorder|].
  simpl. rewrite in_app_iff, in_map_iff, IH. setoid_rewrite in_pass. split.
  - intros [(b & <- & ?)|(a' & b & ? & ?)]; eauto 6.
  - intros (a' & b & [<-|?] & ? & ->); eauto 6.
Qed.

Lemma odometer_distinct join inner outer :
  (forall a b a' b', join a b = join a' b' -> a = a' /\ b = b') -> NoDup inner -> NoDup outer ->
  forall forward, NoDup (odometer join outer inner forward).
Proof.
  intros injective Hi. induction 1 as [|a rest fresh _ IH]; intros forward; [constructor|].
  apply NoDup_join; [|apply IH|].
  - apply NoDup_image; [now intros ? ? []%injective | now apply pass_distinct].
  - now intros x (b & <- & _)%in_map_iff (a' & b' & ? & _ & [-> _]%injective)%in_odometer.
Qed.

Section Stages.
  Variables (F : class -> nat -> list bracketing) (c : class) (m : nat).

  Lemma in_stage ways k x :
    In x (stage F c m ways k) <->
    exists l r, In l (lefts F c k) /\ In r (rights F c m k) /\ x = Pair l r.
  Proof.
    unfold stage. destruct (left_is_outer c m k); rewrite in_odometer; setoid_rewrite in_pass;
      split; intros (a & b & ? & ? & ?); eauto.
  Qed.

  Lemma in_stages x remaining : forall ways,
    In x (stages F c m ways remaining) <->
    exists k l r, In k remaining /\ In l (lefts F c k) /\ In r (rights F c m k) /\ x = Pair l r.
  Proof.
    induction remaining as [|k rest IH]; intros ways; [firstorder|].
    simpl. rewrite in_app_iff, in_stage, IH. split.
    - intros [(l & r & ?)|(k' & l & r & ? & ?)]; eauto 6.
    - intros (k' & l & r & [<-|?] & ?); eauto 6.
  Qed.

  Lemma stages_distinct remaining :
    (forall c k, NoDup (F c k)) -> (forall c k b, In b (F c k) -> size b = k) -> NoDup remaining ->
    forall ways, NoDup (stages F c m ways remaining).
  Proof.
    intros distinct sized. induction 1 as [|k rest fresh _ IH]; intros ways; [constructor|].
    apply NoDup_join; [|apply IH|].
    - unfold stage, lefts, rights. destruct (left_is_outer c m k);
        (apply odometer_distinct; auto using pass_distinct; now intros ? ? ? ? [= -> ->]).
    - intros x (l & r & Hl%sized & _ & ->)%in_stage (k' & l' & r' & ? & Hl'%sized & _ & E)%in_stages
    .
      congruence.
  Qed.
End Stages.

Lemma forests_belong fuel : forall c n b, In b (forests fuel c n) -> size b = n /\ member c b.
Proof.
  induction fuel as [|fuel IH]; intros c [|m] b; cbn [forests]; try (now intros [<-|[]]); [easy|].
  destruct (holds _ _) eqn:fits; [apply holds_within in fits | easy].
  intros (k & l & r & Hk & [? ?]%IH & [? ?]%IH & ->)%in_stages.
  apply in_ks in Hk as [? _]; [|exact fits]. simpl. split; [lia | eauto using occupied].
Qed.

Lemma forests_complete b :
  forall fuel c, size b <= fuel -> member c b -> In b (forests fuel c (size b)).
Proof.
  induction b as [|l IHl r IHr]; intros [|fuel] c enough H; try (now left); [simpl in enough; lia|].
  pose proof (member_fits _ _ H) as fits. destruct H as (_ & Hl & Hr). cbn [size plus forests] in *.
  rewrite (proj2 (holds_within _ _) fits). apply in_stages. exists (size l), l, r.
  unfold lefts, rights. rewrite in_ks by exact fits.
  replace (size l + size r - size l) with (size r) by lia.
  repeat split; [lia | now apply member_fits | now apply member_fits | apply IHl | apply IHr];
    (assumption || lia).
Qed.

Lemma forests_distinct fuel : forall c n, NoDup (forests fuel c n).
Proof.
  induction fuel as [|fuel IH]; intros c [|m]; cbn [forests]; try now repeat constructor.
  destruct (holds _ _); [|constructor].
  apply stages_distinct; [exact IH | apply forests_belong | apply seq_NoDup].
Qed.
