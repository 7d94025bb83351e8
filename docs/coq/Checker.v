(* A checker that computes in fractions, and the proof that what it accepts is true. It goes on from Theory.v. *)
From Coq Require QArith.
From mathcomp Require Import ssrZ zify.

Notation Q := QArith_base.Q.
Definition vector := seq Q.
Definition table := seq vector.
Definition Q0 := QArith_base.inject_Z BinNums.Z0.
Definition Q1 := QArith_base.inject_Z (BinNums.Zpos BinNums.xH).
Definition at1 (v : vector) i := nth Q0 v i.
Definition at2 (A : table) i := at1 (nth [::] A i).

(** Over the least common denominator. Their product would grow with every term of a sum. *)
Definition qplus (a b : Q) : Q :=
  let: (QArith_base.Qmake m c, QArith_base.Qmake k d) := (a, b) in
  let: (_, (u, v)) := BinPos.Pos.ggcd c d in
  QArith_base.Qmake (BinInt.Z.add (BinInt.Z.mul (BinNums.Zpos v) m) (BinInt.Z.mul (BinNums.Zpos u) k)) (BinPos.Pos.mul v c).
Arguments qplus : simpl never.

Local Infix "+." := qplus (at level 50, left associativity).
Local Infix "*." := QArith_base.Qmult (at level 40, left associativity).
Local Notation "-. a" := (QArith_base.Qopp a) (at level 35).
Definition ge0 (a : Q) := BinInt.Z.leb BinNums.Z0 (QArith_base.Qnum a).
Definition le0 a := ge0 (-. a).
Definition gt0 a := ~~ le0 a.
Definition is0 a := le0 a && ge0 a.

(** Indices start at 0. Vectors are in full; [s] has a row for each index, and [xs] one for each vector. *)
Inductive refutation :=
| Split (i : nat) (x y : refutation)
| Fix (rows : seq (bool * nat)) (u : vector) (next : refutation)
| Conflict (onX onY : vector) (s : table)
| Dependent (J : seq nat) (p : vector) (plus minus : table)
| Cancel (guide weights : vector) (xs : table).

Inductive branching := Branch (i : nat) (z w : branching) | Farkas (y : vector).

(** Why a box has no common p, or no hidden Z member. [T] has a row for each column of the document's T. *)
Inductive box_reason :=
| Grows (guide : vector) (J : seq nat) (y : vector) (T : table)
| NoColumn (j : nat) (plus minus : vector)
| Cancels (guide : vector) (xs : table).

(** * The checker *)

Section Checker.
Variables (n : nat) (M : table).
Implicit Types (a b x u : nat -> Q) (chosen : nat -> option bool).

Definition every (holds : pred nat) := all holds (iota 0 n).
Definition sum k (f : nat -> Q) := foldr (fun i rest => if is0 (f i) then rest else f i +. rest) Q0 (iota 0 k).
Definition qdot a b := sum n (fun i => a i *. b i).
Definition qtimes A x i := qdot (at2 A i) x.
Definition qweighted A x j := qdot x (at2 A ^~ j).
Definition qZ A := every (fun i => every (fun j => (i == j) || le0 (at2 A i j))).
Definition qnonneg v := every (fun i => ge0 (at1 v i)).
Definition qslack q z i := qtimes M (at1 z) i +. at1 q i.
Definition qfeasible q z := qnonneg z && every (fun i => ge0 (qslack q z i)).
Definition qsigns X Y r s := [&& qZ X, qZ Y, qnonneg r & qnonneg s].
Definition qgain X Y r s j := qweighted X (at1 r) j +. qweighted Y (at1 s) j.
Definition qequal X (right : nat -> nat -> Q) :=
  every (fun i => every (fun j => is0 (qtimes M (at2 X ^~ j) i +. -. right i j))).

Definition check_definition5 X Y r s :=
  [&& qsigns X Y r s, qequal X (at2 Y) & every (fun j => gt0 (qgain X Y r s j))].

Definition check_theorem12 q X Y r s c z :=
  [&& qsigns X Y r s, qnonneg c, qequal X (fun i j => at2 Y i j +. at1 q i *. at1 c j),
      every (fun j => ge0 (qgain X Y r s j) && gt0 (qgain X Y r s j +. (at1 r j +. at1 s j) *. at1 c j)) & qfeasible q z].

Definition check_corollary13 q X Y r s delta z := check_theorem12 q X Y r s (nseq n delta) z
  && every (fun j => gt0 (at1 r j +. at1 s j)) && gt0 delta.

Definition qcomparison i j := if (i != j) && gt0 (at2 M i j) then -. at2 M i j else at2 M i j.
Definition check_h_matrix d :=
  every (fun j => [&& gt0 (at2 M j j), gt0 (at1 d j) & gt0 (qdot (at1 d) (qcomparison ^~ j))]).

Definition check_solution q z := qfeasible q z && every (fun i => is0 (at1 z i *. qslack q z i)).

Definition put chosen i (side : bool) k := if k == i then Some side else chosen k.
Definition is_open chosen i := (i < n)%N && (chosen i == None).

(** Here [false] says that z_i = 0 was set, and [true] that w_i = 0 was. *)
Fixpoint check_branching q chosen tree := match tree with
  | Branch i z w => [&& is_open chosen i, check_branching q (put chosen i false) z & check_branching q (put chosen i true) w]
  | Farkas y => ~~ ge0 (qdot (at1 y) (at1 q)) && every (fun i =>
      ((chosen i == Some true) || ge0 (at1 y i)) && ((chosen i == Some false) || le0 (qweighted M (at1 y) i)))
  end.

Definition qrow (side : bool) i x := if side then qtimes M x i else x i.
Definition on_remaining chosen i x :=
  all (fun side => (chosen i == Some (~~ side)) || ge0 (qrow side i x)) [:: false; true].
Definition is_guide chosen u := every (fun i => on_remaining chosen i u).
Definition rest (p s : nat -> Q) i := p i +. -. qweighted M s i. (* r = p - M's *)

Definition check_bad_optimum p q z s := [&& qnonneg s, every (fun i => ge0 (rest (at1 p) (at1 s) i)),
  is0 (qdot (rest (at1 p) (at1 s)) (at1 z) +. qdot (at1 s) (qslack q z)) & gt0 (qdot (at1 z) (qslack q z))].
Definition check_ray p (u : vector) := [&& qnonneg u, every (fun i => ge0 (qtimes M (at1 u) i)) & ~~ ge0 (qdot (at1 p) (at1 u))].
Definition check_counterexample p q z (s ray : table) := qfeasible q z && match s, ray with
  | [:: s], [::] => check_bad_optimum p q z s
  | [::], [:: u] => check_ray p u
  | _, _ => false
  end.

Definition qproduct X i j := qtimes M (at2 X ^~ j) i.
Definition qabove X i j := let a := qproduct X i j in if (i != j) && gt0 a then a else Q0.
Definition check_compact S B p d :=
  [&& qZ S && every (fun i => qnonneg (nth [::] B i)), qnonneg p, qnonneg d,
      every (fun j => gt0 (qdot (at1 d) (fun i => qproduct B i j +. -. qabove B i j) +. -. qweighted B (at1 p) j))
    & every (fun j => gt0 (qweighted S (at1 p) j +. -. qdot (at1 d) (qabove S ^~ j)))].

Definition check_conflict chosen a b s :=
  let p i := a i +. qweighted M b i in
  let signs j := every (fun i => (i == j) || ge0 (rest p (at2 s j) i) && ge0 (at2 s j i)) in
  ~~ every (fun j => is0 (a j) && is0 (b j)) && every (fun j =>
    (is0 (a j) || [&& gt0 (a j), chosen j == Some false, signs j, le0 (rest p (at2 s j) j) & is0 (at2 s j j)]) &&
    (is0 (b j) || [&& gt0 (b j), chosen j == Some true, signs j, le0 (at2 s j j) & is0 (rest p (at2 s j) j)])).

Definition bounded_by (p s : nat -> Q) j := [&& every (fun i => ge0 (rest p s i) && ge0 (s i)), is0 (rest p s j) & is0 (s j)].

Definition check_dependent (J : seq nat) (p : nat -> Q) plus minus :=
  [&& uniq J, all (fun j => j < n)%N J, ~~ every (fun i => is0 (p i)) & every (fun j =>
    if j \notin J then is0 (p j) else
    [&& bounded_by p (at2 plus j) j, bounded_by (fun i => -. p i) (at2 minus j) j &
        every (fun i => (i \in J) || gt0 (rest p (at2 plus j) i +. rest (fun i => -. p i) (at2 minus j) i))])].

Definition qcovered chosen u x := every (fun i =>
  on_remaining chosen i x || has (fun side => gt0 (qrow side i u) && ge0 (qrow side i x)) [:: false; true]).

Definition check_cancel chosen u (w : vector) xs :=
  [&& is_guide chosen u, all (fun k => gt0 (at1 w k) && qcovered chosen u (at2 xs k)) (iota 0 (size w)),
      has (fun k => ~~ every (fun i => is0 (at2 xs k i))) (iota 0 (size w))
    & every (fun i => is0 (sum (size w) (fun k => at1 w k *. at2 xs k i)))].

Fixpoint after_fixing u rows chosen (next : (nat -> option bool) -> bool) := match rows with
  | [::] => next chosen
  | (side, i) :: more => [&& is_open chosen i, gt0 (qrow side i u) & after_fixing u more (put chosen i side) next]
  end.

Fixpoint check_refutation tree chosen := match tree with
  | Split i x y => [&& is_open chosen i, check_refutation x (put chosen i false) & check_refutation y (put chosen i true)]
  | Fix rows u next => is_guide chosen (at1 u) && after_fixing (at1 u) rows chosen (check_refutation next)
  | Conflict a b s => check_conflict chosen (at1 a) (at1 b) s
  | Dependent J p plus minus => check_dependent J (at1 p) plus minus
  | Cancel u w xs => check_cancel chosen (at1 u) w xs
  end.

Definition check_not_hidden_z tree := check_refutation tree (fun _ => None).
Definition check_no_solution q tree := check_branching q (fun _ => None) tree.

Definition qabs (a : Q) := if ge0 a then a else -. a.
Definition qswing R x i := qtimes R (fun k => qabs (x k)) i.
Definition qradius R := every (fun i => qnonneg (nth [::] R i)).
Definition qlow R i j := at2 M i j +. -. at2 R i j.
Definition qhigh R i j := at2 M i j +. at2 R i j.

Definition check_box_certificate R X r s := [&& qradius R, qZ X, qnonneg r && qnonneg s,
  every (fun i => every (fun j => (i == j) || le0 (qproduct X i j +. qswing R (at2 X ^~ j) i)))
  & every (fun j => gt0 (qweighted X (at1 r) j +. qdot (at1 s) (fun i => qproduct X i j +. -. qswing R (at2 X ^~ j) i)))].

Definition qguide (A : nat -> nat -> Q) u := every (fun i => gt0 (u i) && gt0 (qdot (A i) u)).
Definition qgrows (L U : nat -> nat -> Q) (J : seq nat) y T :=
  [&& qnonneg y, ~~ every (fun k => ~~ ((k \in J) && gt0 (at1 y k))) & every (fun j => (j \in J) ==> every (fun i =>
    [&& ge0 (at2 T j i), (i == j) || (i \notin J) ==> is0 (at2 T j i) &
        if i == j then ge0 (qdot (at2 T j) (U^~ j) +. -. at1 y j) else (i \in J) ==> le0 (qdot (at2 T j) (L^~ i) +. -. at1 y i)]))].

Definition check_box_conflict R reason :=
  if reason is Grows u J y T then [&& qradius R, qguide (qhigh R) (at1 u) & qgrows (qlow R) (qhigh R) J y T] else false.

Definition check_box_refutation R reason := qradius R && match reason with
  | Grows u J y T => qguide (qlow R) (at1 u) && qgrows (qhigh R) (qlow R) J y T
  | NoColumn j plus minus => [&& (j < n)%N, qnonneg plus && qnonneg minus, is0 (at1 plus j) && is0 (at1 minus j),
      gt0 (qdot (at1 plus) (qlow R ^~ j)) &
      every (fun i => ~~ ge0 (qdot (at1 minus) (qhigh R ^~ i)) && ((i == j) || ~~ ge0 (qdot (at1 plus) (qhigh R ^~ i))))]
  | Cancels u xs => [&& qguide (qlow R) (at1 u),
      all (fun k => every (fun i => ge0 (at2 xs k i) || ge0 (qtimes M (at2 xs k) i +. -. qswing R (at2 xs k) i))) (iota 0 (size xs)),
      has (fun k => ~~ every (fun i => is0 (at2 xs k i))) (iota 0 (size xs)) & every (fun i => is0 (sum (size xs) (at2 xs ^~ i)))]
  end.

(** * What it accepts is true *)

Variable F : realFieldType.

(** A fraction, a vector and a matrix as those of F. *)
Definition number (a : Q) : F :=
  (int_of_Z (QArith_base.Qnum a))%:~R / (int_of_Z (BinNums.Zpos (QArith_base.Qden a)))%:~R.
Definition lifted x (i : 'I_n) := number (x i).
Definition vector_of v := lifted (at1 v).
Definition matrix_of A (i j : 'I_n) := number (at2 A i j).

Lemma denominator d : 0 < (int_of_Z (BinNums.Zpos d))%:~R :> F.
Proof. by rewrite ltr0z; lia. Qed.

Lemma number0 : number Q0 = 0.
Proof. exact: mul0r. Qed.

Lemma numberD (a b : Q) : number (a +. b) = number a + number b.
Proof.
case: a b => [a c] [b d]; rewrite /qplus; have := BinPos.Pos.ggcd_correct_divisors c d.
case: BinPos.Pos.ggcd => g [u v] [-> ->]; rewrite /number addf_div ?lt0r_neq0 ?denominator //; apply/eqP.
rewrite eqr_div ?mulf_neq0 ?lt0r_neq0 ?denominator // -!intrM -intrD -!intrM eqr_int.
by rewrite /QArith_base.Qnum /QArith_base.Qden; lia.
Qed.

Lemma numberM (a b : Q) : number (a *. b) = number a * number b.
Proof.
case: a b => [a c] [b d]; rewrite /number mulf_div -!intrM.
by congr (_%:~R / _%:~R); rewrite /QArith_base.Qmult /QArith_base.Qnum /QArith_base.Qden; lia.
Qed.

Lemma numberN (a : Q) : number (-. a) = - number a.
Proof. by rewrite /number -mulNr -mulrNz; congr (_%:~R / _); rewrite /=; lia. Qed.

Lemma ge0E (a : Q) : ge0 a = (0 <= number a).
Proof. by rewrite /number pmulr_lge0 ?invr_gt0 ?denominator // ler0z /ge0; lia. Qed.

Lemma le0E (a : Q) : le0 a = (number a <= 0). Proof. by rewrite /le0 ge0E numberN oppr_ge0. Qed.
Lemma gt0E (a : Q) : gt0 a = (0 < number a). Proof. by rewrite /gt0 le0E ltNge. Qed.
Lemma is0E (a : Q) : is0 a = (number a == 0). Proof. by rewrite /is0 le0E ge0E eq_le. Qed.

Lemma everyP (holds : pred nat) : reflect (forall i : 'I_n, holds i) (every holds).
Proof.
apply: (iffP allP) => H i; first by apply: H; rewrite mem_iota add0n ltn_ord.
by rewrite mem_iota add0n => /= L; apply: (H (Ordinal L)).
Qed.

Lemma sumE k f : number (sum k f) = \sum_(i < k) number (f i).
Proof.
rewrite -(big_mkord predT (number \o f)) /index_iota subn0 /sum.
elim: (iota 0 k) => [|i l IH]; rewrite ?big_nil ?number0 // big_cons -IH /= is0E.
by case: eqP => [->|_]; rewrite ?add0r ?numberD.
Qed.

Lemma qdotE a b : number (qdot a b) = dot (lifted a) (lifted b).
Proof. by rewrite sumE; apply: eq_bigr => i _; rewrite numberM. Qed.

Lemma qtimesE A x (i : 'I_n) : number (qtimes A x i) = times (matrix_of A) (lifted x) i. Proof. exact: qdotE. Qed.
Lemma qweightedE A x (j : 'I_n) : number (qweighted A x j) = weighted (matrix_of A) (lifted x) j. Proof. exact: qdotE. Qed.

Notation MF := (matrix_of M).

Lemma qZP A : qZ A -> isZ (matrix_of A).
Proof. by move=> /everyP H i j N; move/everyP/(_ j): (H i); rewrite le0E val_eqE (negPf N). Qed.

Lemma qnonnegP v : qnonneg v -> nonneg (vector_of v).
Proof. by move=> /everyP H i; rewrite -ge0E. Qed.

Lemma qequalP X right : qequal X right -> forall i j : 'I_n, times MF (matrix_of X ^~ j) i = number (right i j).
Proof. by move=> /everyP H i j; move/everyP/(_ j): (H i); rewrite is0E numberD numberN qtimesE subr_eq0 => /eqP. Qed.

Lemma qfeasibleP q z : qfeasible q z -> feasible MF (vector_of q) (vector_of z).
Proof. by case/andP=> /qnonnegP Z /everyP W; split=> // i; move: (W i); rewrite ge0E numberD qtimesE. Qed.

(** Each optimum of min p'z solves the problem. *)
Definition is_linear_program q p := forall z, optimal MF q p z -> solves MF q z.

Theorem definition5_sound X Y r s : check_definition5 X Y r s ->
  hiddenZ MF /\ forall q, is_linear_program q (objective MF (vector_of r) (vector_of s)).
Proof.
case/and3P=> /and4P[/qZP ZX /qZP ZY /qnonnegP R /qnonnegP S] /qequalP E /everyP P.
have C : certificate MF (matrix_of X) (matrix_of Y) (vector_of r) (vector_of s).
  by split=> // j; move: (P j); rewrite gt0E numberD !qweightedE.
by split=> [|q z]; [do 4!eexists; exact: C | apply: theorem10 C].
Qed.

Theorem theorem12_sound q X Y r s c z : check_theorem12 q X Y r s c z ->
  (exists z, feasible MF (vector_of q) z) /\ is_linear_program (vector_of q) (objective MF (vector_of r) (vector_of s)).
Proof.
case/and5P=> /and4P[/qZP ZX /qZP ZY /qnonnegP R /qnonnegP S] /qnonnegP C /qequalP E /everyP P /qfeasibleP Z.
split=> [|y]; first by exists (vector_of z).
apply: (theorem12 ZX ZY R S C) => [i j|j|j]; first by rewrite E numberD numberM.
  by case/andP: (P j); rewrite ge0E numberD !qweightedE.
by case/andP: (P j) => _; rewrite gt0E numberD numberM !numberD !qweightedE.
Qed.

Theorem corollary13_sound q X Y r s delta z : check_corollary13 q X Y r s delta z ->
  (exists z, feasible MF (vector_of q) z) /\ is_linear_program (vector_of q) (objective MF (vector_of r) (vector_of s)).
Proof. by case/andP=> /andP[/theorem12_sound]. Qed.

Theorem h_matrix_sound d : check_h_matrix d -> hiddenZ MF.
Proof.
move/everyP=> H; apply: (@h_matrix _ _ _ (vector_of d)) => j; case/and3P: (H j) => _; first by rewrite gt0E => /ltW.
move=> _; rewrite gt0E qdotE; congr (0 < _); apply: eq_dot => // i.
by rewrite /lifted /qcomparison /comparison val_eqE gt0E; case: ifP; rewrite ?numberN.
Qed.

Theorem solution_sound q z : check_solution q z -> solves MF (vector_of q) (vector_of z).
Proof.
case/andP=> /qfeasibleP Z /everyP H; split=> // i.
by move: (H i); rewrite is0E numberM numberD qtimesE => /eqP.
Qed.

Theorem counterexample_sound p q z s ray : check_counterexample p q z s ray -> ~ serves MF (vector_of p).
Proof.
case/andP=> /qfeasibleP Z; case: s => [|s [|//]]; case: ray => [|u more] //; first case: more => //.
  case/and3P=> /qnonnegP U /everyP MU; rewrite ge0E qdotE -ltNge; apply: (no_optimum Z U) => i.
  by move: (MU i); rewrite ge0E qtimesE.
have W : lifted (qslack q z) =1 (fun i => times MF (vector_of z) i + vector_of q i).
  by move=> i; rewrite /lifted numberD qtimesE.
case/and4P=> /qnonnegP S /everyP R; rewrite is0E gt0E numberD !qdotE !(eq_dot (frefl _) W) => /eqP.
apply: (bad_optimum Z _ S) => i; first by rewrite -ge0E.
by rewrite /objective /lifted numberD numberN qweightedE subrK.
Qed.

Lemma qaboveE X (i j : 'I_n) : number (qabove X i j) = above (product MF (matrix_of X)) i j.
Proof. by rewrite /qabove /above /= val_eqE gt0E qtimesE; case: ifP; rewrite ?number0 ?qtimesE. Qed.

Theorem compact_sound S B p d : check_compact S B p d -> hiddenZ MF /\ forall q, is_linear_program q (vector_of p).
Proof.
case/and5P=> /andP[/qZP ZS /everyP PB] /qnonnegP P /qnonnegP D /everyP HA /everyP HS.
have [j|j|X [Y C]] := @compact _ _ MF _ (matrix_of B) _ _ ZS (fun i => qnonnegP (PB i)) P D.
- move: (HA j); rewrite gt0E numberD numberN subr_gt0 qweightedE qdotE; congr (_ < _); apply: eq_dot => // i.
  by rewrite /lifted numberD numberN qaboveE qtimesE.
- move: (HS j); rewrite gt0E numberD numberN subr_gt0 qweightedE qdotE; congr (_ < _); apply: eq_dot => // i.
  exact: qaboveE.
split=> [|q z [Z O]]; first by do 4!eexists; exact: C.
have E y : dot (objective MF (vector_of p) (fun _ => 0)) y = dot (vector_of p) y.
  by rewrite dot_objective [dot (fun _ => 0) _]dotC [dot _ (fun _ => 0)]dot0 // addr0.
by apply: (theorem10 C); split=> // y /O; rewrite !E.
Qed.

Definition agrees chosen (g : 'I_n -> bool) := forall i : 'I_n, chosen i != Some (~~ g i).

Lemma agrees_put chosen g (i : 'I_n) : agrees chosen g -> agrees (put chosen i (g i)) g.
Proof. by move=> A k; rewrite /put val_eqE; have [->|_] := eqVneq k i; [case: (g i) | apply: A]. Qed.

Lemma agrees_at chosen g (i : 'I_n) side : agrees chosen g -> chosen i == Some side -> g i = side.
Proof. by move=> /(_ i) A /eqP E; move: A; rewrite E; case: (g i); case: (side). Qed.

Theorem no_solution_sound q tree : check_no_solution q tree -> forall z, ~ solves MF (vector_of q) z.
Proof.
move=> H z [[Z W] C]; pose g i := z i != 0; have : agrees (fun _ => None) g by [].
rewrite /check_no_solution in H; elim: tree (fun _ => None) H => [i x IHx y IHy|y] chosen /=.
  case/and3P=> /andP[L _] Hx Hy /(agrees_put (Ordinal L)); case: (g _); [exact: IHy | exact: IHx].
case/andP; rewrite ge0E qdotE => /negP N /everyP H A; apply: N; apply: (@farkas _ _ MF _ _ z) => i.
  case/andP: (H i) => /orP[/(agrees_at A) /negPf G|] ; last by rewrite ge0E => Y _; apply: mulr_ge0 Y (W i).
  by move/eqP: (C i); rewrite mulf_eq0 G /= => /eqP->; rewrite mulr0.
case/andP: (H i) => _ /orP[/(agrees_at A) /negbFE/eqP->|]; first by rewrite mulr0.
by rewrite le0E qweightedE => Y; apply: mulr_le0_ge0.
Qed.

Lemma qrowE side (i : 'I_n) x : number (qrow side i x) = dot (row MF side i) (lifted x).
Proof. by case: side; rewrite /= ?dot_unit // qtimesE. Qed.

Lemma on_remainingP chosen g (i : 'I_n) x : agrees chosen g -> on_remaining chosen i x -> 0 <= dot (row MF (g i) i) (lifted x).
Proof. by move=> A /allP/(_ (g i)); rewrite (negPf (A i)) ge0E qrowE; apply; case: (g i). Qed.

Lemma restE p s v : dot (objective MF (lifted (rest p s)) (lifted s)) v = dot (lifted p) v.
Proof. by apply: eq_dot => // i; rewrite /objective /lifted numberD numberN qweightedE subrK. Qed.

Section Leaves.
Variables (X : 'I_n -> 'I_n -> F) (g : 'I_n -> bool) (chosen : nat -> option bool).
Hypothesis cones : forall side i j, i != j -> dot (row MF side i) (X^~ j) <= 0.
Hypothesis K : isK (selected MF X g).
Hypothesis A : agrees chosen g.

Lemma conflict_sound a b s : ~ check_conflict chosen a b s.
Proof.
case/andP=> /negP Some0 /everyP H; apply: Some0; pose p i := a i +. qweighted M b i.
have Ha (j : 'I_n) : number (a j) = 0 \/ 0 < number (a j) /\ g j = false.
  by case/andP: (H j) => /orP[|/and3P[P /(agrees_at A) G _]]; [rewrite is0E => /eqP; left | right; rewrite -gt0E].
have Hb (j : 'I_n) : number (b j) = 0 \/ 0 < number (b j) /\ g j = true.
  by case/andP: (H j) => _ /orP[|/and3P[P /(agrees_at A) G _]]; [rewrite is0E => /eqP; left | right; rewrite -gt0E].
pose w (j : 'I_n) := number (if g j then b j else a j).
suff Z : forall j, w j = 0.
  apply/everyP => j; rewrite !is0E; move: (Z j); rewrite /w.
  by case: (Ha j) (Hb j) => [->|[_ G]] [E|[_ G']]; rewrite ?E ?eqxx ?G ?G' //= => ->; rewrite ?eqxx //; rewrite G in G'.
apply: (conflict cones K) => j.
  by rewrite /w; case: (g j); [case: (Hb j) => [->|[/ltW]] | case: (Ha j) => [->|[/ltW]]].
have -> : weighted (selected MF X g) w j = dot (lifted p) (X^~ j).
  rewrite (@eq_dot _ _ _ _ (objective MF (lifted a) (lifted b)) (X^~ j)) // => [|i]; last by rewrite /lifted numberD qweightedE.
  rewrite dot_objective /weighted /dot -big_split; apply: eq_bigr => i _ /=; rewrite /w /selected /weighted /lifted.
  case G : (g i); [case: (Ha i) => [->|[]] | case: (Hb i) => [->|[]]]; rewrite ?G // mul0r ?add0r ?addr0 //.
  by rewrite /= dot_unit.
have bound : every (fun i => (i == j) || ge0 (rest p (at2 s j) i) && ge0 (at2 s j i)) ->
    number (rest p (at2 s j) j) * X j j <= 0 -> number (at2 s j j) * times MF (X^~ j) j <= 0 -> dot (lifted p) (X^~ j) <= 0.
  move=> /everyP S R1 R2; have [|/dot_le0 L1 L2] := @column_bound _ _ _ _ cones (lifted (rest p (at2 s j))) (lifted (at2 s j)) j _ R1 R2.
    by move=> i N; move: (S i); rewrite val_eqE (negPf N) !ge0E => /andP.
  by rewrite restE in L2; apply: le_trans L2 L1.
have := ltW (K_diagonal cones K j); rewrite /w /selected /weighted; case/andP: (H j); rewrite !is0E.
case: (g j) => [_|C _]; [move=> C|]; move=> D /lt0r_neq0/negPf N; rewrite N in C; case/and5P: C => _ _ S.
  by rewrite le0E => L /eqP E; apply: (bound S); [rewrite E mul0r | apply: mulr_le0_ge0 L D].
rewrite le0E => L /eqP E; rewrite /= dot_unit in D.
by apply: (bound S); [apply: mulr_le0_ge0 L D | rewrite E mul0r].
Qed.

Lemma bounded_byP p s (j : 'I_n) : bounded_by p s j ->
  (forall i : 'I_n, number (rest p s i) * X i j <= 0) /\ dot (lifted p) (X^~ j) <= dot (lifted (rest p s)) (X^~ j).
Proof.
case/and3P=> /everyP S; rewrite !is0E => /eqP R0 /eqP S0; rewrite -[dot (lifted p) _](restE p s).
apply: (@column_bound _ _ _ _ cones (lifted (rest p s))); rewrite /lifted ?R0 ?S0 ?mul0r // => i _.
by move: (S i); rewrite !ge0E => /andP.
Qed.

Lemma dependent_sound J p plus minus : ~ check_dependent J p plus minus.
Proof.
case/and4P=> _ _ /negP Some0 /everyP H; apply: Some0; apply/everyP => k; rewrite is0E; apply/eqP; move: k.
apply: (@dependent _ _ _ _ cones _ K (fun i => (i : nat) \in J) (lifted p)) => j Jj; move: (H j); rewrite Jj /=.
  by rewrite is0E => /eqP.
case/and3P=> /bounded_byP[T1 L1] /bounded_byP[T2 L2] /everyP Out.
have opposite : dot (lifted (fun i => -. p i)) (X^~ j) = - dot (lifted p) (X^~ j).
  by rewrite /dot -sumrN; apply: eq_bigr => i _; rewrite /lifted numberN mulNr.
have Z : dot (lifted p) (X^~ j) = 0.
  by apply/eqP; rewrite eq_le (le_trans L1 (dot_le0 T1)) -oppr_le0 -opposite (le_trans L2 (dot_le0 T2)).
have terms (r : 'I_n -> F) i : (forall k, r k * X k j <= 0) -> 0 <= dot r (X^~ j) -> r i * X i j = 0.
  move=> T G; apply/eqP; rewrite eq_le T; apply: le_trans G _; rewrite /dot (bigD1 i) //= ger_addl.
  by rewrite -oppr_ge0 -sumrN sumr_ge0 // => k _; rewrite oppr_ge0.
rewrite opposite Z oppr0 in L1 L2; split=> // i /negPf N; move: (Out i); rewrite N gt0E numberD => /lt0r_neq0/mulfI; apply.
by rewrite mulrDl (terms _ _ T1 L1) (terms _ _ T2 L2) addr0 mulr0.
Qed.

Lemma cancel_sound u w xs : ~ check_cancel chosen u w xs.
Proof.
case/and4P=> /everyP U /allP C /hasP[k]; rewrite mem_iota => /= Lk /negP Some0 /everyP Sum; apply: Some0.
have [p P] := fact5 cones K (fun i => on_remainingP A (U i)).
have each (l : 'I_(size w)) : 0 < number (at1 w l) /\ covered MF g (lifted u) (lifted (at2 xs l)).
  have /C/andP[W /everyP Cov] : (l : nat) \in iota 0 (size w) by rewrite mem_iota add0n ltn_ord.
  split=> [|i]; first by rewrite -gt0E.
  case/orP: (Cov i) => [/(on_remainingP A)->//|/hasP[side _]]; rewrite gt0E ge0E !qrowE.
  by case: side; case: (g i) => /andP[/= G Ge]; rewrite ?G Ge ?orbT.
have total : \sum_(l < size w) number (at1 w l) * dot p (lifted (at2 xs l)) = 0.
  under eq_bigr do rewrite mulr_sumr; rewrite exchange_big; apply: big1 => i _.
  move: (Sum i); rewrite is0E sumE => /eqP Z; rewrite -[RHS](mulr0 (p i)) -[in RHS]Z mulr_sumr.
  by apply: eq_bigr => l _; rewrite numberM mulrCA.
have [W /P[_ Z]] := each (Ordinal Lk); apply/everyP => i; rewrite is0E; apply/eqP; apply: Z.
rewrite -(pmulr_rle0 _ W) (psumr_eq0P _ total) // => l _.
by have [/ltW Wl /P[G _]] := each l; apply: mulr_ge0.
Qed.

End Leaves.

Lemma refutation_sound X tree : (forall side i j, i != j -> dot (row MF side i) (X^~ j) <= 0) ->
  forall chosen g, check_refutation tree chosen -> agrees chosen g -> ~ isK (selected MF X g).
Proof.
move=> cones; elim: tree => [i x IHx y IHy|rows u next IH|a b s|J p plus minus|u w xs] chosen g /=.
- by case/and3P=> /andP[L _] Hx Hy /(agrees_put (Ordinal L)); case: (g _); [apply: IHy | apply: IHx].
- case/andP=> /everyP U + A; have {U} := fun i => on_remainingP A (U i).
  elim: rows chosen g A => [|[side i] more IHr] chosen g A U /=; first by move/IH; apply.
  case/and3P=> /andP[L _] P H K; pose k := Ordinal L; pose h l := if l == k then side else g l.
  rewrite gt0E (qrowE _ k) in P; apply: (IHr _ h _ _ H) => [l|l|].
  + by rewrite /put /h -val_eqE /=; case: ifP => _; [case: (side) | apply: A].
  + by rewrite /h; case: eqP => [->|_]; [apply: ltW | apply: U].
  by apply: (fact3 cones K U) => l; rewrite /h; have [->|] := eqVneq l k; rewrite ?eqxx.
- by move=> H A K; apply: (conflict_sound cones K A H).
- by move=> H A K; apply: (dependent_sound cones K H).
by move=> H A K; apply: (cancel_sound cones K A H).
Qed.

Theorem not_hidden_z_sound tree : check_not_hidden_z tree -> ~ hiddenZ MF.
Proof.
move=> H [X [Y [r [s [[ZX ZY] [R S] E P]]]]].
have cones side i j : i != j -> dot (row MF side i) (X^~ j) <= 0.
  by case: side => N; [rewrite [dot _ _]E ZY | rewrite dot_unit ZX].
apply: (fact2 cones R S) => [j|g]; last exact: refutation_sound H _.
by rewrite dot_objective (eq_dot (frefl s) (E^~ j)); apply: P.
Qed.

Lemma qswingE R x (i : 'I_n) : number (qswing R x i) = times (matrix_of R) (fun k => `|lifted x k|) i.
Proof.
rewrite qtimesE; apply: eq_dot => // k; rewrite /lifted /qabs ge0E.
by case: ger0P; rewrite ?numberN.
Qed.

Lemma qradiusP R : qradius R -> forall i j, 0 <= matrix_of R i j.
Proof. by move=> /everyP H i; apply: qnonnegP (H i). Qed.

Theorem box_certificate_sound R X r s : check_box_certificate R X r s -> forall A, member MF (matrix_of R) A ->
  hiddenZ A /\ forall q z, optimal A q (objective MF (vector_of r) (vector_of s)) z -> solves A q z.
Proof.
case/and5P=> /qradiusP PR /qZP ZX /andP[/qnonnegP Pr /qnonnegP Ps] /everyP ZY /everyP P.
apply: (box_certificate ZX _ Pr Ps _ PR) => [i j N|j].
  by move/everyP/(_ j): (ZY i); rewrite val_eqE (negPf N) le0E numberD qswingE qtimesE.
move: (P j); rewrite gt0E numberD qweightedE qdotE; congr (0 < _ + _); apply: eq_dot => // i.
by rewrite /lifted numberD numberN qswingE qtimesE.
Qed.

Definition lifted2 (A : nat -> nat -> Q) (i j : 'I_n) := number (A i j).

Lemma memberE R A : member MF (matrix_of R) A <-> forall i j, lifted2 (qlow R) i j <= A i j <= lifted2 (qhigh R) i j.
Proof. by split=> H i j; move: (H i j); rewrite /lifted2 !numberD numberN. Qed.

Lemma qguideP A u : qguide A u -> (forall i, 0 < lifted u i) /\ forall i, 0 < times (lifted2 A) (lifted u) i.
Proof. by move/everyP=> H; split=> i; case/andP: (H i); rewrite !gt0E qdotE. Qed.

Lemma qgrowsP L U J y T : qgrows L U J y T ->
  grows (lifted2 L) (lifted2 U) (fun i => (i : nat) \in J) (vector_of y) (matrix_of T).
Proof.
case/and3P=> /qnonnegP Y /allPn[k]; rewrite mem_iota negbK gt0E => /= Lk /andP[Jk Yk] /everyP H.
split=> // [|j Jj]; first by exists (Ordinal Lk).
move: (H j); rewrite Jj => /everyP Hj; split=> [i|i Out|i Ji N|].
- by case/and3P: (Hj i); rewrite ge0E.
- by case/and3P: (Hj i) => _; rewrite val_eqE Out is0E => /eqP.
- by case/and3P: (Hj i) => _ _; rewrite val_eqE (negPf N) Ji le0E numberD numberN qdotE subr_le0.
by case/and3P: (Hj j) => _ _; rewrite eqxx ge0E numberD numberN qdotE subr_ge0.
Qed.

Theorem box_conflict_sound R reason : check_box_conflict R reason ->
  forall p, ~ forall A, member MF (matrix_of R) A -> serves A p.
Proof.
case: reason => // u J y T /and3P[/qradiusP PR /qguideP[P G] /qgrowsP Gr] p S.
apply: (@box_conflict _ _ _ _ _ _ _ _ p _ P G Gr) => [i j|A /memberE/S //].
by rewrite /lifted2 !numberD numberN ler_add2l; apply: le_trans (PR i j); rewrite oppr_le0; apply: PR.
Qed.

Theorem box_refutation_sound R reason : check_box_refutation R reason -> forall A, member MF (matrix_of R) A -> ~ hiddenZ A.
Proof.
case/andP=> _ + A In; have /memberE Bt := In; case: reason => [u J y T|j plus minus|u xs].
- by case/andP=> /qguideP[P G] /qgrowsP; apply: (box_refutation Bt P G).
- case/and5P=> Lj /andP[/qnonnegP Pp /qnonnegP Pm]; rewrite !is0E gt0E qdotE => /andP[/eqP Zp /eqP Zm] Hj /everyP H.
  apply: (@no_column _ _ _ _ _ Bt (Ordinal Lj) _ _ Pp Pm Zp Zm _ _ Hj) => i; case/andP: (H i); rewrite !ge0E !qdotE -!ltNge //.
  by rewrite -val_eqE /= => _ /orP[->|].
case/and4P=> /qguideP[P /(member_guide Bt P) G] /allP C /hasP[k]; rewrite mem_iota => /= Lk /negP Some0 /everyP Sum.
move=> /(@cancelling_vectors _ _ A _ _ (fun l : 'I_(size xs) => lifted (at2 xs l)) P G) Z.
apply/Some0/everyP => i; rewrite is0E; apply/eqP/(Z _ _ (Ordinal Lk)) => [l {}i|{}i].
  have /C/everyP/(_ i) : (l : nat) \in iota 0 (size xs) by rewrite mem_iota add0n ltn_ord.
  rewrite !ge0E numberD numberN qswingE qtimesE => /orP[->//|Ge].
  by case/andP: (member_times (lifted (at2 xs l)) i In) => /(le_trans Ge)-> _; rewrite orbT.
by move: (Sum i); rewrite is0E sumE => /eqP.
Qed.

End Checker.
