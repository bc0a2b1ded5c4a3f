(** What holds along every row of the family tree, and why it then holds along the next. *)
Require Import Treegray.Claims Treegray.Nakano.Order Treegray.Nakano.Rule.
Require Import Treegray.Nakano.Neighbours.

(** Three endings in a row go up and come back only as 1, r, 1, and the last two trees then lag. *)
Definition no_peak (t u : tree) (later : list tree) : Prop :=
  match later with
  | [] => True
  | v :: _ => ending t = ending v -> ending t < ending u -> ending v = 1 /\ lagging u v
  end.

Definition leads (t : tree) (rest : list tree) : Prop :=
  match rest with [] => True | u :: later => neighbours t u /\ no_peak t u later end.

Fixpoint sound (row : list tree) : Prop :=
  match row with [] => True | t :: rest => 1 <= ending t /\ leads t rest /\ sound rest end.

(** A row starts with the star, and then with the star's sibling. *)
Definition starry (row : list tree) : Prop :=
  match row with
  | [] => True
  | [t] => ending t = 1
  | t :: u :: _ => exists p, t = child (child p 1) 1 /\ u = child (child p 1) 2
  end.

(** [l] is a first entry that the rule can work with. *)
Definition fits (l : nat) (star : bool) (row : list tree) : Prop :=
  match row with
  | [] => True
  | t :: rest =>
      if star then l = 1 /\ starry row
      else 1 <= l <= ending t + 1 /\
           (l = ending (hd [] rest) -> l < ending t -> l = 1 /\ lagging t (hd [] rest))
  end.

Section OneTree.
  Variables (l : nat) (star : bool) (t : tree) (rest : list tree).
  Hypotheses (is_sound : sound (t :: rest)) (l_fits : fits l star (t :: rest)).
  Let z := fst (junction l (ending t) (ending (hd [] rest)) star).
  Let l' := snd (junction l (ending t) (ending (hd [] rest)) star).

  Lemma star_junction : star = true ->
    l = 1 /\ ending t = 1 /\ z = 2 /\ (rest <> [] -> l' = 2 /\ ending (hd [] rest) = 2).
  Proof.
    intros E. subst z l'. rewrite E in *. destruct l_fits as [-> H]. destruct rest as [|u later].
    - simpl in H. now rewrite H.
    - destruct H as (p & -> & ->). cbn [hd]. now rewrite !ending_child.
  Qed.

  Lemma children_fit : 1 <= l <= ending t + 1 /\ 1 <= z <= ending t + 1 /\ z <> l.
  Proof.
    pose proof star_junction as H. subst z.
    destruct star; [destruct H as (? & ? & ? & _); auto; lia|].
    destruct l_fits as [range peak]. split; [exact range|].
    apply last_child_differs; [apply is_sound|]. intros ? E. destruct (peak E); lia.
  Qed.

  Lemma next_fits : fits l' false rest.
  Proof.
    pose proof star_junction as H. subst z l'. destruct rest as [|u later]; [exact I|].
    destruct is_sound as (Ht & [_ peak] & Hu & _). cbn [fits hd] in *. destruct star.
    - destruct H as (_ & _ & _ & [E E']); try easy. rewrite E. split; lia.
    - destruct (next_first_child l _ _ Ht Hu) as [range low]. split; [exact range|].
      intros E less. specialize (low less). destruct later as [|v ?]; cbn [hd] in *.
      + change (ending []) with 0 in E. lia.
      + destruct peak; try lia. split; [lia | assumption].
  Qed.

  (** The last child of [t], and the first of the next tree, are neighbours that are not
      siblings. *)
  Lemma cousins : rest <> [] ->
    settled (child t z) (child (hd [] rest) l') \/ lagging (child t z) (child (hd [] rest) l').
  Proof.
    pose proof star_junction as H. subst z l'. destruct rest as [|u later]; [easy|]. intros _.
    destruct is_sound as (Ht & [kind _] & Hu & _). cbn [fits hd] in *. destruct star.
    - destruct H as (_ & _ & -> & [-> _]); try easy.
      destruct l_fits as (_ & p & -> & ->). left. apply star_settles.
    - destruct kind as [S|[S|S]]; [|now apply settled_descends | now apply lagging_descends].
      assert (l = 1 /\ ending u = 1 \/ ~ (l = 1 /\ ending u = 1)) as [[? ?]|?] by lia;
        [apply lagging_descends | apply siblings_descend]; auto.
      destruct S as (p & r & s & -> & -> & ?). apply l_fits; rewrite ?ending_child in *; lia.
  Qed.

  Lemma cousins_endings :
    rest <> [] -> (l' < z -> l' = 1) /\ (z < l' -> z = 1 /\ 3 <= ending (hd [] rest)).
  Proof.
    pose proof star_junction as H. subst z l'. destruct rest as [|u later]; [easy|]. intros _.
    destruct is_sound as (Ht & _ & Hu & _). cbn [hd] in *. destruct star.
    - destruct H as (_ & _ & -> & [-> _]); try easy. lia.
    - split; [apply junction_falls | apply junction_rises]; assumption.
  Qed.
End OneTree.

(** Distinct siblings may stand before a sound row that starts with one more. *)
Lemma siblings_sound t z tail entries :
  NoDup (entries ++ [z]) -> (forall e, In e entries -> 1 <= e) ->
  sound (child t z :: tail) -> (forall e, no_peak (child t e) (child t z) tail) ->
  sound (map (child t) (entries ++ [z]) ++ tail).
Proof.
  intros distinct positive H peak. induction entries as [|e entries IH]; [exact H|].
  simpl in distinct. apply NoDup_cons_iff in distinct as [fresh distinct].
  assert (apart : forall x, In x (entries ++ [z]) -> neighbours (child t e) (child t x)).
  { left. exists t, e, x. intuition congruence. }
  cbn [app map sound]. rewrite ending_child. split; [auto with datatypes|].
  split; [|auto with datatypes].
  destruct entries as [|x [|y entries]]; simpl in *; split; auto; rewrite !ending_child;
    intuition congruence.
Qed.

Lemma next_row_sound row :
  forall l star, sound row -> fits l star row -> sound (next_row l star row).
Proof.
  induction row as [|t rest IH]; intros l star Hs Hf; [exact I|].
  destruct (children_fit _ _ _ _ Hs Hf) as (Hl & Hz & differ).
  specialize (IH _ _ (proj2 (proj2 Hs)) (next_fits _ _ _ _ Hs Hf)).
  pose proof (cousins _ _ _ _ Hs Hf) as kind. pose proof (cousins_endings _ _ _ _ Hs Hf) as endings.
  cbn [next_row]. destruct (junction l _ _ star) as [z l']. cbn [fst snd] in *.
  apply (siblings_sound t z _ (l :: _)).
  - now apply entries_differ.
  - intros e [<-|H]; [|apply in_between in H]; lia.
  - cbn [sound]. rewrite ending_child. split; [lia|]. split; [|exact IH].
    destruct rest as [|u later]; [exact I|]. cbn [next_row hd] in *.
    split; [right; now apply kind|]. destruct endings as [_ rises]; [easy|].
    pose proof (fun z s => second_child l' z (ending u) s) as second.
    specialize (second (fst (junction l' (ending u) (ending (hd [] later)) false))
      (ending (hd [] later))).
    destruct (between l' _ _ _); simpl in second |- *; rewrite !ending_child; lia.
  - intros e. destruct rest as [|u later]; [exact I|]. cbn [next_row hd map app no_peak] in *.
    rewrite !ending_child. destruct endings as [falls _]; [easy|]. intros -> less.
    split; [auto|]. destruct kind as [[same _]|lags]; [easy | | exact lags].
    rewrite !ending_child in same. lia.
Qed.

Lemma next_row_starry row : sound row -> starry row -> starry (next_row 1 true row).
Proof.
  destruct row as [|t rest]; [easy|]. intros Hs H.
  destruct (star_junction 1 true t rest Hs (conj eq_refl H) eq_refl) as (_ & E & Ez & _).
  cbn [next_row]. rewrite Ez, E. unfold between. simpl.
  replace (if 1 <? ending (hd [] rest) then [] else []) with (@nil nat) by now destruct (1 <? _).
  destruct (@exists_last _ t) as (p & e & ->); [now intros ->|].
  change (ending (child p e) = 1) in E. rewrite ending_child in E. subst e. now exists p.
Qed.

Lemma starry_fits row : starry row -> fits 1 true row.
Proof. now destruct row. Qed.

Theorem rows_sound k : sound (row k) /\ starry (row k).
Proof.
  induction k as [|k [Hs Hy]]; [now simpl|].
  split; [apply next_row_sound | apply next_row_starry]; auto using starry_fits.
Qed.
