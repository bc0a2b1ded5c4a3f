(** All that is claimed. Nothing here mentions how either order works.

    To read it: [a :: b] is the list [b] with [a] in front, [a ++ b] joins two lists, [hd 0 b] is
    the first entry of [b] or else 0, and [/\] is "and". Theorems.v proves the three claims. *)
Require Export Arith Bool Lia List.
Export ListNotations.

(** * Trees

    A tree is its depths in preorder: the root's 0, and then numbers that are at least 1 and exceed
    the one before by 1 at most. *)
Definition tree := list nat.

Fixpoint may_follow (before : nat) (depths : list nat) : Prop :=
  match depths with
  | [] => True
  | d :: later => 1 <= d <= before + 1 /\ may_follow d later
  end.

Definition is_tree (n : nat) (t : tree) : Prop :=
  length t = n /\ exists later, t = 0 :: later /\ may_follow 0 later.

(** * Moves

    A vertex is a leaf if the next is no deeper. It is also a last child if the next is higher. *)
Definition plus_leaf (small big : tree) : Prop :=
  exists a d b, small = a ++ b /\ big = a ++ d :: b /\ 1 <= d /\ hd 0 b <= d.

Definition plus_last_leaf (small big : tree) : Prop :=
  exists a d b, small = a ++ b /\ big = a ++ d :: b /\ hd 0 b < d.

(** Removing a leaf from [t], and then adding one, gives [u]. *)
Definition move (plus : tree -> tree -> Prop) (t u : tree) : Prop :=
  exists core, plus core t /\ plus core u.

(** * Bounds *)
Inductive bound := Finite (most : nat) | Infinite.

Definition within (x : nat) (b : bound) : Prop :=
  match b with Finite most => x <= most | Infinite => True end.

Definition height (t : tree) : nat := list_max t.

(** The children of a vertex of depth [d], among the vertices after it. *)
Fixpoint children (d : nat) (later : list nat) : nat :=
  match later with
  | [] => 0
  | e :: rest => if e <=? d then 0 else (if e =? d + 1 then 1 else 0) + children d rest
  end.

Fixpoint degree (t : tree) : nat :=
  match t with [] => 0 | d :: later => max (children d later) (degree later) end.

(** A bracketing is given as a tree with a vertex for each pair. The left part makes that vertex's
    children, and the right part its later siblings. *)
Inductive bracketing := Operand | Pair (l r : bracketing).

Fixpoint forest (d : nat) (b : bracketing) : list nat :=
  match b with Operand => [] | Pair l r => d :: forest (S d) l ++ forest d r end.

Definition as_tree (b : bracketing) : tree := 0 :: forest 1 b.

Fixpoint nesting (b : bracketing) : nat :=
  match b with Operand => 0 | Pair l r => 1 + max (nesting l) (nesting r) end.

(** * The claims

    A Gray code holds each wanted tree exactly once, and nothing else. Neighbours are a
    move apart. *)
Definition gray_code (wanted : tree -> Prop) (plus : tree -> tree -> Prop) (l : list tree) : Prop :=
  (forall t, In t l <-> wanted t) /\
  NoDup l /\
  (forall earlier t u later, l = earlier ++ t :: u :: later -> move plus t u).

Definition nakano_claim (listing : nat -> list tree) : Prop :=
  forall n, 1 <= n -> gray_code (is_tree n) plus_leaf (listing n).

Definition bounded_claim (listing : bound -> bound -> nat -> list tree) : Prop :=
  forall H D n, 1 <= n ->
    gray_code (fun t => is_tree n t /\ within (height t) H /\ within (degree t) D)
      plus_last_leaf (listing H D n).

Definition binary_claim (listing : bound -> nat -> list tree) : Prop :=
  forall H n, 1 <= n ->
    gray_code (fun t => is_tree n t /\ exists b, t = as_tree b /\ within (nesting b) H)
      plus_last_leaf (listing H n).
