(* The mathematics of docs/theory.md, over any ordered field. A certificate may be irrational where M is not. *)
Set Warnings "-notation-overridden,-ambiguous-paths". (* MathComp has hundreds, which would hide the result. *)
From mathcomp Require Import all_ssreflect all_algebra ring.
Import Order.TTheory GRing.Theory Num.Theory.
Set Implicit Arguments.
Unset Strict Implicit.
Local Open Scope ring_scope.

Section Theory.
Variables (F : realFieldType) (n : nat).
Notation vec := ('I_n -> F).
Notation mat := ('I_n -> 'I_n -> F).

(** * What is claimed *)

Definition dot (a b : vec) := \sum_i a i * b i.
Definition times (A : mat) (v : vec) i := dot (A i) v. (* Av *)
Definition weighted (A : mat) (v : vec) j := dot v (A^~ j). (* A'v *)
Definition isZ (A : mat) := forall i j, i != j -> A i j <= 0.
Definition nonneg (v : vec) := forall i, 0 <= v i.

(** Definition 5. *)
Definition certificate (M X Y : mat) (r s : vec) :=
  [/\ isZ X /\ isZ Y, nonneg r /\ nonneg s, forall i j, times M (X^~ j) i = Y i j
    & forall j, 0 < weighted X r j + weighted Y s j].
Definition hiddenZ M := exists X Y r s, certificate M X Y r s.

(** The linear complementarity problem, and the linear program min p'z over its feasible set. *)
Definition feasible M (q z : vec) := nonneg z /\ forall i, 0 <= times M z i + q i.
Definition solves M q z := feasible M q z /\ forall i, z i * (times M z i + q i) = 0.
Definition optimal M q p z := feasible M q z /\ forall y, feasible M q y -> dot p z <= dot p y.
Definition objective M (r s : vec) i := r i + weighted M s i.

(** For every feasible q the program has an optimum, and every optimum solves the problem. *)
Definition serves M p := forall q, (exists z, feasible M q z) ->
  (exists z, optimal M q p z) /\ forall z, optimal M q p z -> solves M q z.

(** * Linear inequalities, by Fourier and Motzkin's elimination *)

Section Elimination.
Variable Var : eqType.

(** Among a·x + g >= 0, one with a > 0 that is the last to hold as x grows, if there is one with a > 0. *)
Lemma last_to_hold (I : finType) (a g : I -> F) :
  (forall i, a i <= 0) \/ exists l x, [/\ 0 < a l, a l * x + g l = 0 & forall i, 0 < a i -> 0 <= a i * x + g i].
Proof.
case: (pickP (fun i => 0 < a i)) => [k K|N]; last by left=> i; rewrite leNgt N.
right; case: (@arg_maxP _ _ _ k (fun i => 0 < a i) (fun i => - g i / a i) K) => l L H.
exists l, (- g l / a l); split=> // [|i P]; first by rewrite mulrC divfK ?addNr // gt_eqF.
by rewrite -ler_subl_addr sub0r -ler_pdivr_mull // mulrC; apply: H.
Qed.

(** The weights that cancel x between two of the inequalities. *)
Definition cancelling (a b : F) := if (0 < a) && (b < 0) then (- b, a) else ((a == 0)%:R, 0).

Lemma eliminate (I : finType) (a g : I -> F) :
  (exists x, forall i, 0 <= a i * x + g i) <->
  forall i j, 0 <= (cancelling (a i) (a j)).1 * g i + (cancelling (a i) (a j)).2 * g j.
Proof.
rewrite /cancelling; split=> [[x H] i j|H].
  case: ifP => [/andP[P N]|_] /=.
    have -> : - a j * g i + a i * g j = - a j * (a i * x + g i) + a i * (a j * x + g j) by ring.
    by rewrite addr_ge0 // mulr_ge0 ?H // ?oppr_ge0 ltW.
  by have := H i; case: eqP => [->|_]; rewrite !mul0r ?mul1r ?add0r ?addr0.
have flat x i : a i = 0 -> 0 <= a i * x + g i.
  by move=> E; have := H i i; rewrite E ltxx eqxx /= !mul0r mul1r addr0 add0r.
have [N|[l [x [L E P]]]] := last_to_hold a g.
  have [P|[l [x [_ _ P]]]] := last_to_hold (fun i => - a i) g.
    by exists 0 => i; apply/flat/eqP; rewrite eq_le N -oppr_le0 P.
  exists (- x) => i; have := N i; rewrite le_eqVlt => /orP[/eqP/flat //|A].
  by rewrite mulrN -mulNr P ?oppr_gt0.
exists x => i; case: (ltgtP (a i) 0) => [A|/P //|/flat //].
have := H l i; rewrite L A /= -(pmulr_rge0 (a i * x + g i) L).
have -> : a l * (a i * x + g i) = - a i * g l + a l * g i + a i * (a l * x + g l) by ring.
by rewrite E mulr0 addr0.
Qed.

Lemma project (ks : seq Var) : uniq ks ->
  forall (I : finType) (A : I -> Var -> F) (c b : I -> F), exists (J : finType) (c' b' : J -> F),
  forall t, (exists x : Var -> F, forall i, 0 <= \sum_(k <- ks) A i k * x k + (c i * t + b i)) <->
            forall j, 0 <= c' j * t + b' j.
Proof.
elim: ks => [_|m ks IH /andP[New /IH {}IH]] I A c b.
  exists I, c, b => t; split=> [[x H] i|H]; first by have := H i; rewrite big_nil add0r.
  by exists (fun _ => 0) => i; rewrite big_nil add0r.
pose mix (g : I -> F) (ij : I * I) :=
  (cancelling (A ij.1 m) (A ij.2 m)).1 * g ij.1 + (cancelling (A ij.1 m) (A ij.2 m)).2 * g ij.2.
have [J [c' [b' E]]] := IH [finType of I * I] (fun ij k => mix (A^~ k) ij) (mix c) (mix b).
exists J, c', b' => t; apply: iff_trans (E t).
pose rest (x : Var -> F) i := \sum_(k <- ks) A i k * x k + (c i * t + b i).
have linear (x : Var -> F) ij : \sum_(k <- ks) mix (A^~ k) ij * x k + (mix c ij * t + mix b ij) = mix (rest x) ij.
  rewrite /mix /rest; under eq_bigr do rewrite mulrDl -!mulrA.
  by rewrite big_split -!mulr_sumr /=; ring.
split=> -[x H].
  exists x => -[i j]; rewrite linear; apply: (proj1 (eliminate (A^~ m) (rest x))).
  by exists (x m) => l; have := H l; rewrite big_cons -addrA.
have [|y Y] := proj2 (eliminate (A^~ m) (rest x)); first by move=> i j; have := H (i, j); rewrite linear.
exists (fun k => if k == m then y else x k) => i; rewrite big_cons eqxx -addrA.
rewrite (eq_big_seq (fun k => A i k * x k)) => [|k In]; first exact: Y.
by case: eqP New => // <-; rewrite In.
Qed.

(** The t for which some inequalities can be met have a least one, if there are any and they are bounded below. *)
Lemma least_value (ks : seq Var) (I : finType) (A : I -> Var -> F) (c b : I -> F) t0 low :
  let met t := exists x : Var -> F, forall i, 0 <= \sum_(k <- ks) A i k * x k + (c i * t + b i) in
  uniq ks -> met t0 -> (forall t, met t -> low <= t) -> exists2 t, met t & forall u, met u -> t <= u.
Proof.
move=> met /project/(_ I A c b)[J [a [g E]]] /E T B.
have lower t j : a j <= 0 -> t <= t0 -> 0 <= a j * t + g j.
  by move=> N L; apply: le_trans (T j) _; rewrite ler_add2r ler_wnmul2l.
have [N|[l [t [L Z P]]]] := last_to_hold a g.
  have /B : met (Num.min t0 (low - 1)) by apply/E => j; rewrite lower // le_minl lexx.
  by rewrite le_minr ler_addl oppr_ge0 ler10 andbF.
have least u : (forall j, 0 <= a j * u + g j) -> t <= u by move/(_ l); rewrite -Z ler_add2r ler_pmul2l.
exists t => [|u /E/least //]; apply/E => j; have [/P //|N] := ltP 0 (a j).
by apply: lower => //; apply: least.
Qed.

End Elimination.

(** * Linear algebra *)

Definition unit_vec (i j : 'I_n) : F := (j == i)%:R.

Lemma eq_dot a b a' b' : a =1 a' -> b =1 b' -> dot a b = dot a' b'.
Proof. by move=> A B; apply: eq_bigr => i _; rewrite A B. Qed.

Lemma dotC a b : dot a b = dot b a.
Proof. by apply: eq_bigr => i _; rewrite mulrC. Qed.

Lemma dot_unit i v : dot (unit_vec i) v = v i.
Proof. by rewrite /dot (bigD1 i) //= big1 /unit_vec ?eqxx ?mul1r ?addr0 // => j /negPf->; rewrite mul0r. Qed.

Lemma dot0 a v : (forall i, v i = 0) -> dot a v = 0.
Proof. by move=> V; apply: big1 => i _; rewrite V mulr0. Qed.

Lemma dot_linear a x y z t : (forall i, z i = x i + t * y i) -> dot a z = dot a x + t * dot a y.
Proof. by move=> E; rewrite /dot mulr_sumr -big_split; apply: eq_bigr => i _ /=; rewrite E; ring. Qed.

Lemma dot_times a A v : dot a (times A v) = dot (weighted A a) v.
Proof.
rewrite /times /weighted /dot; under eq_bigr do rewrite mulr_sumr.
by rewrite exchange_big; apply: eq_bigr => j _; rewrite mulr_suml; apply: eq_bigr => i _; rewrite mulrA.
Qed.

Lemma dot_objective M r s x : dot (objective M r s) x = dot r x + dot s (times M x).
Proof. by rewrite dot_times /dot -big_split; apply: eq_bigr => i _; rewrite mulrDl. Qed.

Lemma dot_le0 a b : (forall i, a i * b i <= 0) -> dot a b <= 0.
Proof. by move=> H; rewrite -oppr_ge0 -sumrN; apply: sumr_ge0 => i _; rewrite oppr_ge0. Qed.

Lemma dot_ge_term a b j : (forall i, 0 <= a i * b i) -> a j * b j <= dot a b.
Proof. by move=> H; rewrite /dot (bigD1 j) //= ler_addl sumr_ge0. Qed.

Lemma dot_ge0 a b : nonneg a -> nonneg b -> 0 <= dot a b.
Proof. by move=> A B; apply: sumr_ge0 => i _; apply: mulr_ge0. Qed.

Lemma dot_positive a v : (forall i, 0 < a i) -> nonneg v -> dot a v <= 0 -> forall i, v i = 0.
Proof.
move=> A V H i; apply/eqP; rewrite eq_le V andbT -(pmulr_rle0 _ (A i)); apply: le_trans H.
by apply: dot_ge_term => k; rewrite mulr_ge0 // ltW.
Qed.

Definition regular A := forall v, (forall i, times A v i = 0) -> forall i, v i = 0.

Lemma inverse A : regular A -> exists B : mat, forall b i, times A (times B b) i = b i.
Proof.
move=> R; pose C := \matrix_(i, j) A j i.
have U : C \in unitmx.
  rewrite unitmxE unitfE; apply/det0P => -[v /eqP V E]; apply: V; apply/rowP => k; rewrite mxE.
  apply: (R (v 0)) => i; move/rowP/(_ i): E; rewrite !mxE => E; rewrite -[RHS]E.
  by apply: eq_bigr => j _; rewrite mxE mulrC.
exists (fun i j => invmx C j i) => b i; rewrite {1}/times dot_times -[RHS]dot_unit; apply: eq_dot => // j.
move/matrixP/(_ j i): (mulVmx U); rewrite !mxE /unit_vec => <-.
by apply: eq_bigr => k _; rewrite [C _ _]mxE mulrC.
Qed.

(** * K-matrices *)

(** For a Z-matrix this is one of the ways to be a K-matrix. *)
Definition isK (W : mat) := forall v, nonneg v -> (forall i, times W v i <= 0) -> forall i, v i = 0.

(** Raising the other entries of a vector lowers row i of a Z-matrix. *)
Lemma Z_lowers W v w i : isZ W -> (forall j, v j <= w j) -> v i = w i -> times W w i <= times W v i.
Proof.
move=> Z L E; apply: ler_sum => j _; have [<-|N] := eqVneq i j; first by rewrite E.
by rewrite ler_wnmul2l ?Z.
Qed.

Lemma Z_at_zero W v i : isZ W -> nonneg v -> v i = 0 -> times W v i <= 0.
Proof. by move=> Z V E; rewrite -(@dot0 (W i) (fun _ => 0)) //; apply: Z_lowers. Qed.

Lemma Z_positive W v i : isZ W -> nonneg v -> 0 < times W v i -> 0 < v i.
Proof. by move=> Z V H; rewrite lt0r V andbT; apply: contraTneq H => E; rewrite -leNgt Z_at_zero. Qed.

Lemma K_maximum W d : isZ W -> isK W -> (forall i, 0 < d i -> times W d i <= 0) -> forall i, d i <= 0.
Proof.
move=> Z K H; pose v i := Num.max (d i) 0.
have V : nonneg v by move=> i; rewrite le_maxr lexx orbT.
have D i : d i <= v i by rewrite le_maxr lexx.
move=> k; rewrite -(K v V _ k) // => i; have [P|N] := ltP 0 (d i).
  by apply: le_trans (H _ P); apply: Z_lowers => //; rewrite /v max_l // ltW.
by apply: Z_at_zero => //; rewrite /v max_r.
Qed.

Lemma K_monotone W v : isZ W -> isK W -> nonneg (times W v) -> nonneg v.
Proof.
move=> Z K H k; rewrite -oppr_le0; apply: (@K_maximum W (fun i => - v i)) => // i _.
rewrite /times (@dot_linear _ (fun _ => 0) v _ (-1)) => [|j]; last by ring.
by rewrite dot0 // add0r mulN1r oppr_le0; apply: H.
Qed.

Lemma K_regular W : isZ W -> isK W -> regular W.
Proof. by move=> Z K v H; apply: (K) => [|i]; [apply: (K_monotone Z K) => i|]; rewrite H. Qed.

(** * Theorems 10 and 12, and Corollary 13: move along a column of X *)

Lemma small_step (a b : F) : 0 < b -> exists2 e, 0 < e & forall t, 0 < t -> t <= e -> t * a <= b.
Proof.
move=> B; have [P|N] := ltP 0 a; first by exists (b / a) => [|t _]; rewrite ?divr_gt0 // ler_pdivl_mulr.
by exists 1 => // t T _; apply: le_trans (ltW B); rewrite pmulr_rle0.
Qed.

(** The signs of r and s matter only where c is not 0. *)
Lemma along_columns M q X Y r s c z :
  isZ X -> isZ Y -> (forall j, c j != 0 -> nonneg r /\ nonneg s) -> nonneg c ->
  (forall i j, times M (X^~ j) i = Y i j + q i * c j) ->
  (forall j, 0 <= weighted X r j + weighted Y s j) ->
  (forall j, 0 < weighted X r j + weighted Y s j + (r j + s j) * c j) ->
  optimal M q (objective M r s) z -> solves M q z.
Proof.
move=> ZX ZY RS C E Ge Gt [[Z W] O]; split=> // j; pose w i := times M z i + q i.
have [->|Nz] := eqVneq (z j) 0; first by rewrite mul0r.
have [->|Nw] := eqVneq (times M z j + q j) 0; first by rewrite mulr0.
have Pz : 0 < z j by rewrite lt0r Nz Z.
have Pw : 0 < w j by rewrite lt0r Nw W.
pose d i := X i j + c j * z i; pose f i := Y i j + c j * w i.
have Md i : times M d i = f i.
  by rewrite /times (@dot_linear _ (X^~ j) z _ (c j)) // [dot _ _]E /f /w /times; ring.
have [e1 P1 H1] := small_step (c j) ltr01; have [e2 P2 H2] := small_step (d j) Pz.
have [e3 P3 H3] := small_step (f j) Pw; pose e := Num.min e1 (Num.min e2 e3).
have Pe : 0 < e by rewrite !lt_minr P1 P2.
have keeps (A : mat) (v : vec) i : isZ A -> nonneg v -> e * (A j j + c j * v j) <= v j -> e * (A i j + c j * v i) <= v i.
  move=> ZA V H; have [->//|N] := eqVneq i j; rewrite mulrDr mulrA -[leRHS]add0r ler_add ?pmulr_rle0 ?ZA //.
  by rewrite ler_pimull // H1 // le_minl lexx.
have /O : feasible M q (fun i => z i + - e * d i).
  split=> i; first by rewrite mulNr subr_ge0 keeps // H2 // !le_minl lexx orbT.
  rewrite /times (@dot_linear _ z d _ (- e)) // [dot _ d]Md addrAC mulNr subr_ge0.
  by apply: (keeps Y w) => //; rewrite H3 // !le_minl lexx !orbT.
rewrite [leRHS](@dot_linear _ z d _ (- e)) // ler_addl mulNr oppr_ge0 pmulr_rle0 // leNgt => /negP[].
rewrite dot_objective (eq_dot (frefl s) Md) (@dot_linear r (X^~ j) z d (c j)) // (@dot_linear s (Y^~ j) w f (c j)) //.
rewrite addrACA -mulrDr; move: (Gt j); have [->|Nc] := eqVneq (c j) 0; first by rewrite mulr0 mul0r.
have [R S] := RS _ Nc; have Rz := @dot_ge_term r z j (fun i => mulr_ge0 (R i) (Z i)).
have Sw := @dot_ge_term s w j (fun i => mulr_ge0 (S i) (W i)).
have [-> |] := eqVneq (r j + s j) 0.
  by rewrite mul0r addr0 => P; rewrite ltr_paddr // mulr_ge0 // addr_ge0 // dot_ge0.
rewrite paddr_eq0 // negb_and => N _; apply: ltr_paddl (Ge j) _; rewrite mulr_gt0 //; first by rewrite lt0r Nc C.
apply: lt_le_trans (ler_add Rz Sw); rewrite lt0r paddr_eq0 ?addr_ge0 ?mulr_ge0 ?(ltW Pw) //.
by rewrite !mulf_eq0 (negPf Nz) (negPf Nw) !orbF negb_and N.
Qed.

Theorem theorem12 M q X Y r s c z :
  isZ X -> isZ Y -> nonneg r -> nonneg s -> nonneg c ->
  (forall i j, times M (X^~ j) i = Y i j + q i * c j) ->
  (forall j, 0 <= weighted X r j + weighted Y s j) ->
  (forall j, 0 < weighted X r j + weighted Y s j + (r j + s j) * c j) ->
  optimal M q (objective M r s) z -> solves M q z.
Proof. by move=> ZX ZY R S; apply: along_columns. Qed.

Lemma positive_on_columns M q X p z : isZ X -> isZ (fun i j => times M (X^~ j) i) ->
  (forall j, 0 < dot p (X^~ j)) -> optimal M q p z -> solves M q z.
Proof.
move=> ZX ZY P [Z O]; have none v : dot (fun _ => 0) v = 0 by rewrite dotC dot0.
apply: (@along_columns M q X _ p (fun _ => 0) (fun _ => 0) z ZX ZY) => // [j|i j|j|j|];
  rewrite ?eqxx // /weighted ?none ?mulr0 ?addr0 // ?ltW //.
by split=> // y /O; rewrite !dot_objective !none !addr0.
Qed.

Theorem theorem10 M X Y r s q z : certificate M X Y r s -> optimal M q (objective M r s) z -> solves M q z.
Proof.
case=> -[ZX ZY] [R S] E P; apply: (@theorem12 M q X Y r s (fun _ => 0)) => // [i j|j|j];
  by rewrite ?mulr0 ?addr0 // ltW.
Qed.

Theorem corollary13 M q X Y r s (delta : F) z :
  isZ X -> isZ Y -> nonneg r -> nonneg s -> (forall j, 0 < r j + s j) -> 0 < delta ->
  (forall i j, times M (X^~ j) i = Y i j + q i * delta) ->
  (forall j, 0 <= weighted X r j + weighted Y s j) ->
  optimal M q (objective M r s) z -> solves M q z.
Proof.
move=> ZX ZY R S P D E Ge; apply: (@theorem12 M q X Y r s (fun _ => delta)) => // j; first exact: ltW.
by rewrite ltr_paddl // mulr_gt0.
Qed.

(** * The program has an optimum *)

(** The least t for which some z meets z >= 0, Mz + q >= 0 and t - p'z >= 0. *)
Lemma has_optimum M q p low :
  (exists z, feasible M q z) -> (forall z, feasible M q z -> low <= dot p z) -> exists z, optimal M q p z.
Proof.
move=> [z0 Z0] B.
pose A (i : option ('I_n + 'I_n)) :=
  match i with Some (inl j) => unit_vec j | Some (inr j) => M j | None => fun j => - p j end.
pose c (i : option ('I_n + 'I_n)) : F := if i is None then 1 else 0.
pose b (i : option ('I_n + 'I_n)) := if i is Some (inr j) then q j else 0.
have E t z : (forall i, 0 <= dot (A i) z + (c i * t + b i)) <-> feasible M q z /\ dot p z <= t.
  have N : dot (A None) z = - dot p z by rewrite /dot -sumrN; apply: eq_bigr => i _; rewrite mulNr.
  split=> [H|[[Z W] T] [[j|j]|]]; rewrite ?N /= ?dot_unit ?mul0r ?mul1r ?add0r ?addr0 //; last by rewrite addrC subr_ge0.
  - split; last by have := H None; rewrite N /= mul1r addr0 addrC subr_ge0.
    by split=> j; [have := H (Some (inl j)) | have := H (Some (inr j))]; rewrite /= ?dot_unit mul0r !add0r ?addr0.
  - exact: W.
have [||t [z /E[Z T]] L] := @least_value _ _ _ A c b (dot p z0) low (index_enum_uniq _).
- by exists z0; apply/E.
- by move=> t [z /E[/B]]; apply: le_trans.
by exists z; split=> // y Y; apply: le_trans T (L _ _); exists y; apply/E.
Qed.

(** Fact 6, from (3) to (1). *)
Theorem fact6 M X Y r s : certificate M X Y r s -> serves M (objective M r s).
Proof.
move=> C q Fe; split=> [|z]; last exact: theorem10 C.
have [_ [R S] _ _] := C; apply: (@has_optimum _ _ _ (- dot s q)) => // z [Z W].
rewrite dot_objective ler_paddl ?dot_ge0 // -subr_ge0 opprK -[dot s q]mul1r.
by rewrite -(@dot_linear _ _ _ (fun i => times M z i + q i)) ?dot_ge0 // => i; rewrite mul1r.
Qed.

(** * H-matrices *)

Definition comparison (M : mat) i j := if (i != j) && (0 < M i j) then - M i j else M i j.

Theorem h_matrix M d : nonneg d -> (forall j, 0 < weighted (comparison M) d j) -> hiddenZ M.
Proof.
move=> D P; pose N i j := if (i != j) && (0 < M i j) then M i j else 0; pose A i j := M i j - N i j.
have PN i j : 0 <= N i j by rewrite /N; case: ifP => // /andP[_ /ltW].
have ZA : isZ A by move=> i j E; rewrite /A /N E /=; case: ltP; rewrite ?subrr ?subr0.
have split j : weighted (comparison M) d j = weighted A d j + -1 * weighted N d j.
  by apply: dot_linear => i; rewrite /comparison /A /N; case: ifP => _; ring.
have PA j : 0 < weighted A d j by apply: lt_le_trans (P j) _; rewrite split mulN1r ger_addl oppr_le0 dot_ge0.
have KA : isK A.
  by move=> v V H; apply: (dot_positive PA V); rewrite -dot_times; apply: dot_le0 => i; apply: mulr_ge0_le0.
have [B HB] := inverse (K_regular ZA KA); pose T j := times B (N^~ j).
have PT j : nonneg (T j) by apply: (K_monotone ZA KA) => i; rewrite HB.
pose X i j := unit_vec j i + -1 * T j i.
have onX a j : dot a (X^~ j) = a j - dot a (T j).
  by rewrite (@dot_linear _ (unit_vec j) (T j) _ (-1)) // dotC dot_unit mulN1r.
exists X, (fun i j => times M (X^~ j) i), (weighted A d), (fun _ => 0); split=> //.
- split=> i j E; first by rewrite /X /unit_vec (negPf E) add0r mulN1r oppr_le0 PT.
  rewrite /times onX dotC (@dot_linear _ (A i) (N i) _ 1) => [|k]; last by rewrite /A; ring.
  rewrite [dot _ (A i)]dotC [dot (A i) _]HB mul1r opprD addrA subr_le0.
  by apply: le_trans (ZA _ _ E) _; apply: dot_ge0 => // k.
- by split=> // j; apply: ltW.
move=> j; rewrite {3}/weighted [dot (fun _ => 0) _]dotC dot0 // addr0 {1}/weighted onX -dot_times.
by rewrite (eq_dot (frefl d) (HB _)); move: (P j); rewrite split mulN1r.
Qed.

(** * A compact certificate *)

Definition above (W : mat) i j := if (i != j) && (0 < W i j) then W i j else 0.
Definition product (M X : mat) i j := times M (X^~ j) i.

Lemma above_ge0 W i j : 0 <= above W i j.
Proof. by rewrite /above; case: ifP => // /andP[_ /ltW]. Qed.

Lemma belowZ W : isZ (fun i j => W i j - above W i j).
Proof. by move=> i j E; rewrite /above E /=; case: ltP; rewrite ?subrr ?subr0. Qed.

Theorem compact M S (B : mat) p d : isZ S -> (forall i, nonneg (B i)) -> nonneg p -> nonneg d ->
  (forall j, weighted B p j < weighted (fun i j => product M B i j - above (product M B) i j) d j) ->
  (forall j, weighted (above (product M S)) d j < weighted S p j) ->
  exists X Y, certificate M X Y p (fun _ => 0).
Proof.
set N := above (product M B); set R := above (product M S); set A := fun i j => _ - _.
move=> ZS PB P D HA HS; have ZA : isZ A by apply: belowZ.
have PA j : 0 < weighted A d j by apply: le_lt_trans (HA j); apply: dot_ge0 => // i; apply: PB.
have KA : isK A.
  by move=> v V H; apply: (dot_positive PA V); rewrite -dot_times; apply: dot_le0 => i; apply: mulr_ge0_le0.
have [C HC] := inverse (K_regular ZA KA); pose T j := times C (R^~ j).
have PT j : nonneg (T j) by apply: (K_monotone ZA KA) => i; rewrite HC above_ge0.
pose X i j := S i j + -1 * times B (T j) i.
have onX a j : dot a (X^~ j) = dot a (S^~ j) - dot (weighted B a) (T j).
  by rewrite (@dot_linear _ (S^~ j) (times B (T j)) _ (-1)) // mulN1r dot_times.
exists X, (fun i j => times M (X^~ j) i); split=> //.
- split=> i j E; first by rewrite /X mulN1r subr_le0; apply: le_trans (ZS _ _ E) _; apply: dot_ge0.
  rewrite /times onX [dot _ (T j)]dotC (@dot_linear (T j) (A i) (N i) _ 1) => [|k]; last first.
    by rewrite /A mul1r subrK.
  rewrite [dot _ (A i)]dotC [dot (A i) _]HC mul1r opprD addrA subr_le0.
  by apply: le_trans (belowZ (product M S) E) _; apply: dot_ge0 => // k; apply: above_ge0.
- by split=> // j.
move=> j; rewrite {2}/weighted [dot (fun _ => 0) _]dotC [dot _ (fun _ => 0)]dot0 // addr0 {1}/weighted onX subr_gt0.
apply: le_lt_trans (HS j); rewrite {2}/weighted -(eq_dot (frefl d) (HC (R^~ j))) [leRHS]dot_times.
by apply: ler_sum => k _; apply: ler_wpmul2r; [apply: PT | apply: ltW].
Qed.

(** * Fact 6: a p that fails *)

Theorem bad_optimum M p q z r s : feasible M q z -> nonneg r -> nonneg s -> p =1 objective M r s ->
  dot r z + dot s (fun i => times M z i + q i) = 0 -> 0 < dot z (fun i => times M z i + q i) -> ~ serves M p.
Proof.
move=> Z R S E Tight Gap /(_ q (ex_intro _ z Z)) [_ All].
have value y : dot p y + dot s q = dot r y + dot s (fun i => times M y i + q i).
  rewrite (eq_dot E (frefl y)) dot_objective -addrA; congr (_ + _).
  by rewrite [RHS](@dot_linear _ (times M y) q _ 1) ?mul1r // => i; rewrite mul1r.
have /All[_ C] : optimal M q p z.
  by split=> // y [Y W]; rewrite -(ler_add2r (dot s q)) !value Tight addr_ge0 // dot_ge0.
by move: Gap; rewrite /dot big1 ?ltxx.
Qed.

Theorem no_optimum M p q z u : feasible M q z -> nonneg u -> nonneg (times M u) -> dot p u < 0 -> ~ serves M p.
Proof.
move=> Z U MU Falls /(_ q (ex_intro _ z Z)) [[y [[Y W] O]] _].
have /O : feasible M q (fun i => y i + 1 * u i).
  split=> i; first by rewrite mul1r addr_ge0.
  by rewrite /times (@dot_linear _ y u _ 1) // mul1r addrAC; apply: addr_ge0 (W i) (MU i).
by rewrite [leRHS](@dot_linear _ y u _ 1) // mul1r ler_addl leNgt Falls.
Qed.

(** * A leaf of a branching *)

Theorem farkas M q y z :
  (forall i, 0 <= y i * (times M z i + q i)) -> (forall i, weighted M y i * z i <= 0) -> 0 <= dot y q.
Proof.
move=> W /dot_le0; rewrite -dot_times => Z.
have : 0 <= dot y (fun i => times M z i + q i) by apply: sumr_ge0 => i _.
rewrite (@dot_linear _ (times M z) q _ 1) => [H|i]; last by rewrite mul1r.
by apply: le_trans H _; rewrite mul1r ger_addr.
Qed.

(** * The rules of a refutation *)

Section Refutation.
Variables M X : mat.

(** Index i has two rows: that of the identity, for [false], and that of M. A selection takes one for each index. *)
Definition row b i : vec := if b then M i else unit_vec i.
Definition selected (g : 'I_n -> bool) : mat := fun i => weighted X (row (g i) i).
Hypothesis cones : forall b i j, i != j -> dot (row b i) (X^~ j) <= 0.

Lemma selectedZ g : isZ (selected g).
Proof. by move=> i j; apply: cones. Qed.

Lemma selectedE g v i : times (selected g) v i = dot (row (g i) i) (times X v).
Proof. by rewrite dot_times. Qed.

(** Fact 2, one index at a time. If each row of index i left a vector that shows W not to be K, then the larger
    of the two, scaled to agree at i, would show it for both rows together. *)
Lemma some_selection :
  (forall v, nonneg v -> (forall b i, dot (row b i) (times X v) <= 0) -> forall i, v i = 0) -> ~ (forall g, ~ isK (selected g)).
Proof.
move=> P No; pose on b v i := times (selected (fun _ => b)) v i.
pose low (open : seq 'I_n) g v := forall b i, (i \in open) || (b == g i) -> on b v i <= 0.
suff /(_ (enum 'I_n) (fun _ => false)) : forall open g, ~ (forall v, nonneg v -> low open g v -> forall i, v i = 0).
  by apply=> v V L; apply: P => // b i; rewrite dot_times; apply: (L b); rewrite mem_enum.
elim=> [|k open IH] g T; first by apply: (No g) => v V H; apply: T => // b i /eqP->; apply: H.
pose put b i := if i == k then b else g i.
have elsewhere b v c i : low open (put b) v -> i != k -> (i \in k :: open) || (c == g i) -> on c v i <= 0.
  by move=> L /negPf N; rewrite inE N => H; apply: L; rewrite /put N.
have here b v : low open (put b) v -> on b v k <= 0 by apply; rewrite /put !eqxx orbT.
have settled b v : nonneg v -> low open (put b) v -> v k = 0 -> forall i, v i = 0.
  move=> V L E; apply: T => // c i; have [-> _|] := eqVneq i k; last exact: elsewhere L.
  exact: Z_at_zero (selectedZ _) V E.
apply: (IH (put false)) => v V Lv; apply: (settled _ _ V Lv); have [//|Nv] := eqVneq (v k) 0.
case: (IH (put true)) => u U Lu; apply: (settled _ _ U Lu); have [//|Nu] := eqVneq (u k) 0.
pose v' i := u k * v i; pose u' i := v k * u i; pose m i := Num.max (v' i) (u' i).
have under b x t i : 0 <= t -> (forall j, t * x j <= m j) -> t * x i = m i -> on b x i <= 0 -> on b m i <= 0.
  move=> Pt Le E H; apply: le_trans (Z_lowers (selectedZ _) Le E) _.
  rewrite /times (@dot_linear _ (fun _ => 0) x _ t) => [|j]; last by rewrite add0r.
  by rewrite dot0 // add0r mulr_ge0_le0.
have Vm j : v' j <= m j by rewrite le_maxr lexx.
have Um j : u' j <= m j by rewrite le_maxr lexx orbT.
have Mk : m k = u k * v k by rewrite /m /u' mulrC maxxx.
suff /eqP : m k = 0 by rewrite Mk mulf_eq0 (negPf Nu) (negPf Nv).
apply: T => [j|c i]; first exact: le_trans (mulr_ge0 (U k) (V j)) (Vm j).
have [-> _|N H] := eqVneq i k.
  case: c; first by apply: (under _ u (v k)) (here _ _ Lu) => //; rewrite Mk mulrC.
  by apply: (under _ v (u k)) (here _ _ Lv).
have [Le|/ltW Le] := leP (v' i) (u' i).
  by apply: (under _ u (v k)) (elsewhere _ _ _ _ Lu N H) => //; rewrite /m max_r.
by apply: (under _ v (u k)) (elsewhere _ _ _ _ Lv N H) => //; rewrite /m max_l.
Qed.

Theorem fact2 r s :
  nonneg r -> nonneg s -> (forall j, 0 < dot (objective M r s) (X^~ j)) -> ~ (forall g, ~ isK (selected g)).
Proof.
move=> R S P; apply: some_selection => v V H; apply: (dot_positive P V); rewrite -(dot_times _ X) dot_objective -[0]addr0.
apply: ler_add; apply: dot_le0 => i; apply: mulr_ge0_le0 => //; last exact: (H true).
by rewrite -dot_unit; apply: (H false).
Qed.

Variable g : 'I_n -> bool.
Hypothesis K : isK (selected g).

Lemma X_regular : regular X.
Proof. by move=> v H; apply: (K_regular (selectedZ g) K) => i; rewrite selectedE dot0. Qed.

(** Fact 3, for any number of rows at once. *)
Theorem fact3 u h :
  (forall i, 0 <= dot (row (g i) i) u) -> (forall i, h i != g i -> 0 < dot (row (h i) i) u) -> isK (selected h).
Proof.
move=> Ge Gt t T H; have [B HB] := inverse X_regular; pose v := times B u.
have onV f i : times (selected f) v i = dot (row (f i) i) u by rewrite selectedE; apply: eq_dot (HB u).
have V : nonneg v by apply: (K_monotone (selectedZ g) K) => i; rewrite onV.
have Pv i : h i != g i -> 0 < v i by move/Gt; rewrite -onV; apply: Z_positive (selectedZ h) V.
have same x i : ~~ (h i != g i) -> times (selected g) x i = times (selected h) x i.
  by rewrite negbK !selectedE => /eqP->.
case: (pickP (fun i => h i != g i)) => [i0 C0|None]; last by apply: K => // i; rewrite same ?None.
have [k Ck Max] := @arg_maxP _ _ _ i0 (fun i => h i != g i) (fun i => t i / v i) C0.
set a := t k / v k in Max; pose d i := t i + - a * v i.
have A : 0 <= a by apply: divr_ge0.
have onD f i : times (selected f) d i = times (selected f) t i - a * dot (row (f i) i) u.
  by rewrite -onV -mulNr; apply: dot_linear.
have D : forall i, d i <= 0.
  apply: (K_maximum (selectedZ g) K) => i; have [C|C _] := boolP (h i != g i).
    by rewrite /d mulNr subr_gt0 ltNge -ler_pdivr_mulr ?Pv // [_ <= _]Max.
  by rewrite onD same // subr_le0; apply: le_trans (H i) (mulr_ge0 A (Ge i)).
have Dk : d k = 0 by rewrite /d mulNr divfK ?subrr // gt_eqF ?Pv.
have := Z_lowers (selectedZ h) D Dk; rewrite {1}/times dot0 // onD subr_ge0 => /le_trans/(_ (H k)).
rewrite pmulr_lle0 ?Gt // => A0 i; apply/eqP; rewrite eq_le T andbT; move: (D i).
by rewrite /d (_ : a = 0) ?oppr0 ?mul0r ?addr0 //; apply/eqP; rewrite eq_le A0.
Qed.

(** Where p = r + M's has the signs of a conflict at j, it is not positive on column j. *)
Lemma column_bound r s j :
  (forall i, i != j -> 0 <= r i /\ 0 <= s i) -> r j * X j j <= 0 -> s j * times M (X^~ j) j <= 0 ->
  (forall i, r i * X i j <= 0) /\ dot (objective M r s) (X^~ j) <= dot r (X^~ j).
Proof.
move=> H R S; split=> [i|].
  by have [->//|N] := eqVneq i j; rewrite mulr_ge0_le0 -?[X i j](dot_unit i (X^~ j)) ?(cones false) //; case: (H _ N).
rewrite dot_objective ger_addl; apply: dot_le0 => i; have [->//|N] := eqVneq i j.
by rewrite mulr_ge0_le0 ?(cones true) //; case: (H _ N).
Qed.

Lemma K_diagonal j : 0 < selected g j j.
Proof.
rewrite ltNge; apply/negP => H; suff /eqP : unit_vec j j = 0 by rewrite /unit_vec eqxx oner_eq0.
apply: K => i; first exact: ler0n.
by rewrite /times dotC dot_unit; have [->|] := eqVneq i j; last apply: selectedZ.
Qed.

(** A conflict: weights whose sum of the chosen rows is not positive in their own columns. *)
Theorem conflict (w : vec) :
  nonneg w -> (forall j, 0 < w j -> weighted (selected g) w j <= 0) -> forall j, w j = 0.
Proof.
move=> W H; have [B HB] := inverse (K_regular (selectedZ g) K); pose v := times B (fun _ => 1).
have V : nonneg v by apply: (K_monotone (selectedZ g) K) => i; rewrite HB ler01.
apply: (@dot_positive (times (selected g) v)) => // [i|]; first by rewrite HB ltr01.
rewrite dotC dot_times; apply: dot_le0 => j; apply: mulr_le0_ge0 => //.
have [/H //|L] := ltP 0 (w j); apply: dot_le0 => i.
by have [->|N] := eqVneq i j; [rewrite mulr_le0_ge0 // ltW ?K_diagonal | rewrite mulr_ge0_le0 ?selectedZ].
Qed.

(** The dependent leaf: columns J that vanish outside J, and on a p that does. *)
Theorem dependent (J : pred 'I_n) (p : vec) :
  (forall i, ~~ J i -> p i = 0) -> (forall j, J j -> dot p (X^~ j) = 0 /\ forall i, ~~ J i -> X i j = 0) ->
  forall i, p i = 0.
Proof.
move=> P H; pose A i := if J i then X i else unit_vec i.
have agree v : (forall i, ~~ J i -> times A v i = 0) -> (forall i, ~~ J i -> v i = 0) /\ times X v =1 times A v.
  move=> E; have V i : ~~ J i -> v i = 0 by move=> N; rewrite -(E _ N) /times /A (negPf N) dot_unit.
  split=> // i; have [Ji|N] := boolP (J i); first by rewrite /times /A Ji.
  rewrite E //; apply: big1 => j _; have [/H[_ ->//]|/V->] := boolP (J j); by rewrite ?mul0r ?mulr0.
have [|B HB] := @inverse A.
  by move=> v E; apply: X_regular => i; case: (agree v (fun i _ => E i)) => _ ->.
have [|V E] := agree (times B p); first by move=> i /P; rewrite HB.
have : dot p p = 0.
  rewrite -(eq_dot (frefl p) (fun i => etrans (E i) (HB p i))) dot_times; apply: big1 => j _.
  by have [/H[Z _]|/V->] := boolP (J j); rewrite ?mulr0 // /weighted Z mul0r.
move=> Z i; apply/eqP; rewrite -sqrf_eq0 eq_le sqr_ge0 andbT -Z.
by apply: dot_ge_term => k; apply: sqr_ge0.
Qed.

Definition covered (u x : vec) :=
  forall i, (0 <= dot (row (g i) i) x) || (0 < dot (row (~~ g i) i) u) && (0 <= dot (row (~~ g i) i) x).

(** Fact 5: some p is positive on every covered vector but 0, so that such vectors cannot cancel. *)
Theorem fact5 u : (forall i, 0 <= dot (row (g i) i) u) ->
  exists p, forall x, covered u x -> 0 <= dot p x /\ (dot p x <= 0 -> forall i, x i = 0).
Proof.
move=> U; have [B HB] := inverse X_regular; exists (weighted B (fun _ => 1)) => x C; rewrite -dot_times.
pose h i := if 0 <= dot (row (g i) i) x then g i else ~~ g i.
have Kh : isK (selected h) by apply: (fact3 U) => i; rewrite /h; case: ifP (C i); rewrite ?eqxx // => _ /andP[].
have V : nonneg (times B x).
  apply: (K_monotone (selectedZ h) Kh) => i; rewrite selectedE (eq_dot (frefl _) (HB x)) /h.
  by case: ifP (C i) => // _ /andP[].
split=> [|/(dot_positive (fun _ => ltr01) V) Z i]; first by apply: dot_ge0 => // i; apply: ler01.
by rewrite -HB; apply: dot0.
Qed.

End Refutation.
End Theory.

(** * Fact 7: a box of matrices *)

Section Boxes.
Variables (F : realFieldType) (n : nat).
Notation vec := ('I_n -> F).
Notation mat := ('I_n -> 'I_n -> F).

Implicit Types (M R A L U X T : mat) (p u y r s : vec).

Definition member (M R A : mat) := forall i j, M i j - R i j <= A i j <= M i j + R i j.

(** What the members can do to a vector. *)
Lemma member_times M R A (x : vec) i : member M R A ->
  times M x i - times R (fun k => `|x k|) i <= times A x i <= times M x i + times R (fun k => `|x k|) i.
Proof.
move=> In; rewrite -ler_distl /times /dot -sumrB; apply: le_trans (ler_norm_sum _ _ _) _.
by apply: ler_sum => k _; rewrite -mulrBl normrM ler_wpmul2r // ler_distl.
Qed.

Lemma ler_dot (a b c : vec) : nonneg a -> (forall i, b i <= c i) -> dot a b <= dot a c.
Proof. by move=> A L; apply: ler_sum => i _; apply: ler_wpmul2l. Qed.

Theorem box_certificate M R X r s :
  let swing i j := times R (fun k => `|X k j|) i in
  isZ X -> isZ (fun i j => product M X i j + swing i j) -> nonneg r -> nonneg s ->
  (forall j, 0 < weighted X r j + weighted (fun i j => product M X i j - swing i j) s j) ->
  (forall i j, 0 <= R i j) -> forall A, member M R A ->
  hiddenZ A /\ forall q z, optimal A q (objective M r s) z -> solves A q z.
Proof.
move=> swing ZX ZY Pr Ps P PR A In.
have ZA : isZ (product A X).
  by move=> i j /ZY; apply: le_trans; case/andP: (member_times (X^~ j) i In).
have gain B j : member M R B -> 0 < weighted X r j + weighted (product B X) s j.
  move=> InB; apply: lt_le_trans (P j) _; rewrite ler_add2l; apply: ler_dot => // i.
  by case/andP: (member_times (X^~ j) i InB).
split=> [|q z]; first by exists X, (product A X), r, s; split=> // j; apply: gain.
apply: (positive_on_columns ZX ZA) => j; rewrite dot_objective; apply: gain => i k.
by rewrite ger_addl oppr_le0 ler_addl PR.
Qed.

Definition in_cone (A : mat) j (x : vec) := forall i, i != j -> x i <= 0 /\ times A x i <= 0.

(** Fact 6, from (1) to the columns: for one q the point z = w = e_j is no solution, so another is better. *)
Lemma served_column A p j : serves A p -> exists x, in_cone A j x /\ 0 < dot p x.
Proof.
pose q i := unit_vec F j i - A i j; have W i : times A (unit_vec F j) i + q i = unit_vec F j i.
  by rewrite /times dotC dot_unit addrC subrK.
have Fe : feasible A q (unit_vec F j) by split=> i; rewrite ?W ler0n.
case/(_ q (ex_intro _ _ Fe)) => -[z [[Z Wz] O]] All; pose x i := unit_vec F j i + -1 * z i.
have onX a : dot a x = dot a (unit_vec F j) - dot a z by rewrite -mulN1r; apply: dot_linear.
exists x; split=> [i /negPf N|].
  rewrite /times onX /x mulN1r -[dot _ (unit_vec F j)](addrK (q i)) W /unit_vec N add0r oppr_le0 Z.
  by rewrite add0r -opprD oppr_le0 addrC; split=> //; apply: Wz.
rewrite onX subr_gt0 ltNge; apply/negP => L; have /All[_ /(_ j)/eqP] : optimal A q p (unit_vec F j).
  by split=> // y /O; apply: le_trans.
by rewrite W /unit_vec eqxx mulr1 oner_eq0.
Qed.

(** With a guide, the X of a p that serves is a K-matrix, and so p >= 0. *)
Lemma served_nonneg A p u : (forall i, 0 < u i) -> (forall i, 0 < times A u i) -> serves A p -> nonneg p.
Proof.
move=> U AU S k; have [x C] := fin_all_exists (fun j => served_column j S); pose X i j := x j i.
have cones b i j : i != j -> dot (row A b i) (X^~ j) <= 0.
  by case/(proj1 (C j)); case: b; rewrite /= ?dot_unit.
have P j : 0 < weighted X p j by case: (C j).
apply/negPn/negP => /negP No; apply: (@some_selection _ _ A X cones) => [v V L|g K].
  apply: (dot_positive P V); rewrite -dot_times leNgt; apply/negP => Gt.
  have minus a : dot a (fun i => - times X v i) = - dot a (times X v).
    by rewrite /dot -sumrN; apply: eq_bigr => i _; rewrite mulrN.
  apply: (@no_optimum _ _ A p (fun _ => 0) (fun _ => 0) (fun i => - times X v i)) S => [|i|i|].
  - by split=> i //; rewrite /times dot0 // addr0.
  - by rewrite oppr_ge0 -dot_unit; apply: (L false).
  - by rewrite {1}/times minus oppr_ge0; apply: (L true).
  by rewrite minus oppr_lt0.
have KX : isK (selected A X (fun _ => false)).
  apply: (@fact3 _ _ A X cones g K u) => i; last by rewrite /= dot_unit.
  by case: (g i); rewrite /= ?dot_unit ltW //; apply: AU.
have [B HB] := inverse (X_regular cones K); apply: No.
rewrite -dot_unit dotC -(eq_dot (frefl p) (HB _)) dot_times; apply: dot_ge0 => [j|]; first exact: ltW (P j).
by apply: (K_monotone (selectedZ cones _) KX) => i; rewrite selectedE /= dot_unit HB ler0n.
Qed.

Section Conflict.
Variables (L U : mat) (p : vec).
Hypothesis LU : forall i j, L i j <= U i j.
Hypothesis P : nonneg p.

Definition corner j i k := if k == j then U i k else L i k.

Lemma cornerE j (x : vec) i : times (corner j) x i = times L x i + (U i j - L i j) * x j.
Proof.
rewrite /times /dot (bigD1 j) // [in RHS](bigD1 j) //= /corner eqxx.
rewrite (eq_bigr (fun k => L i k * x k)) => [|k /negPf->//].
by rewrite [RHS]addrAC -mulrDl [L i j + _]addrC subrK.
Qed.

Lemma diagonal_positive A j x : in_cone A j x -> 0 < dot p x -> 0 < p j /\ 0 < x j.
Proof.
move=> C G; have : 0 < p j * x j.
  move: G; apply: contraTT; rewrite -!leNgt => N; apply: dot_le0 => i.
  by have [->//|/C[X _]] := eqVneq i j; apply: mulr_ge0_le0.
by have := P j; rewrite le0r => /orP[/eqP->|Pj]; rewrite ?mul0r ?ltxx // pmulr_rgt0.
Qed.

Variable X : mat.
Hypothesis columns : forall j, in_cone (corner j) j (X^~ j) /\ 0 < dot p (X^~ j).

(** Column j of the Schur complement of X on the rows J. *)
Lemma restricted (J : pred 'I_n) j : J j -> exists x : vec,
  [/\ forall i, ~~ J i -> x i = 0, forall i, J i -> i != j -> x i <= 0 /\ times (corner j) x i <= 0 & 0 < dot p x].
Proof.
move=> Jj; have ZX : isZ X by move=> i k /(proj1 (columns k))[].
have G k : 0 < weighted X p k by case: (columns k).
pose W i := if J i then unit_vec F i else X i.
have ZW : isZ W by move=> i k N; rewrite /W; case: ifP => _; [rewrite /unit_vec eq_sym (negPf N) | apply: ZX].
have KW : isK W.
  move=> v V H; apply: (dot_positive G V); rewrite -dot_times; apply: dot_le0 => i; apply: mulr_ge0_le0 => //.
  move: (H i); rewrite {1}/times /W; case: ifP => // _; rewrite dot_unit => N.
  by apply: Z_at_zero => //; apply/eqP; rewrite eq_le N V.
have [B HB] := inverse (K_regular ZW KW); pose c := times B (unit_vec F j).
have C : nonneg c by apply: (K_monotone ZW KW) => i; rewrite HB ler0n.
have onJ i : J i -> c i = unit_vec F j i by move=> Ji; rewrite -[RHS](HB _ i) {1}/times /W Ji dot_unit.
have Cj : c j = 1 by rewrite onJ // /unit_vec eqxx.
have below (a : vec) : (forall k, k != j -> a k * c k <= 0) -> dot a c <= a j.
  by move=> H; rewrite /dot (bigD1 j) //= Cj mulr1 ger_addl -oppr_ge0 -sumrN sumr_ge0 // => k /H; rewrite oppr_ge0.
exists (times X c); split=> [i N|i Ji N|].
- move: (HB (unit_vec F j) i); rewrite {1}/times /W (negPf N) {2}/unit_vec.
  by case: eqP N => [->|_]; rewrite ?Jj.
- have Ci : c i = 0 by rewrite onJ // /unit_vec (negPf N).
  split; first exact: Z_at_zero.
  have [_] := proj1 (columns j) i N; apply: le_trans; rewrite !cornerE; apply: ler_add.
    rewrite {1}/times dot_times; apply: (below (weighted X (L i))) => k _.
    have [<-|Nk] := eqVneq i k; first by rewrite Ci mulr0.
    apply: mulr_le0_ge0 => //; have [Ck Gk] := columns k; have [_] := Ck i Nk; apply: le_trans.
    by rewrite cornerE ler_addl mulr_ge0 ?subr_ge0 // ltW //; case: (diagonal_positive Ck Gk).
  rewrite ler_wpmul2l ?subr_ge0 //; apply: (below (X j)) => k Nk.
  by rewrite mulr_le0_ge0 // ZX // eq_sym.
rewrite dot_times; apply: lt_le_trans (@dot_ge_term _ _ _ _ j _); first by rewrite Cj mulr1.
by move=> k; rewrite mulr_ge0 // ltW.
Qed.

End Conflict.

(** Row j of T here is column j of the document's T. It and y are 0 outside the rows J. *)
Definition grows (L U : mat) (J : pred 'I_n) (y : vec) (T : mat) :=
  [/\ nonneg y, exists2 k, J k & 0 < y k & forall j, J j ->
    [/\ nonneg (T j), forall i, (i == j) || ~~ J i -> T j i = 0,
        forall i, J i -> i != j -> weighted L (T j) i <= y i & y j <= weighted U (T j) j]].

(** At the index where y/p is largest, y is positive on the column, which T forbids. *)
Theorem box_conflict (L U : mat) u J y T p :
  (forall i j, L i j <= U i j) -> (forall i, 0 < u i) -> (forall i, 0 < times U u i) -> grows L U J y T ->
  ~ (forall A, (forall i j, L i j <= A i j <= U i j) -> serves A p).
Proof.
move=> LU Pu Gu [Y [k0 J0 Y0] HT] S.
have P : nonneg p by apply: (served_nonneg Pu Gu); apply: S => i j; rewrite LU lexx.
have /fin_all_exists[xs C] j : exists x, in_cone (corner L U j) j x /\ 0 < dot p x.
  by apply/served_column/S => i k; rewrite /corner; case: ifP; rewrite LU lexx.
have Pp i : 0 < p i by have [Ci Gi] := C i; case: (diagonal_positive P Ci Gi).
have [j Jj Max] := @arg_maxP _ _ _ k0 J (fun i => y i / p i) J0; set a := y j / p j in Max.
have A : 0 < a by apply: lt_le_trans (Max _ J0); apply: divr_gt0.
have [x [Out In G]] := @restricted L U p LU P (fun i j => xs j i) C J j Jj; have [Tj T0 Low High] := HT j Jj.
have Xj : 0 < x j.
  move: G; apply: contraTT; rewrite -!leNgt => N; apply: dot_le0 => i; apply: mulr_ge0_le0 => //.
  by have [->//|Ni] := eqVneq i j; have [/In/(_ Ni)[]|/Out->] := boolP (J i).
have : dot (T j) (times (corner L U j) x) <= 0.
  apply: dot_le0 => i; have [/T0->|] := boolP ((i == j) || ~~ J i); first by rewrite mul0r.
  by rewrite negb_or negbK => /andP[N /In/(_ N)[_]]; apply: mulr_ge0_le0.
rewrite dot_times leNgt => /negP[]; apply: lt_le_trans (mulr_gt0 A G) _; rewrite /dot mulr_sumr; apply: ler_sum => i _.
rewrite mulrA /weighted /corner; have [->|N] := eqVneq i j; first by rewrite divfK ?gt_eqF // ler_pmul2r.
have [Ji|/Out->] := boolP (J i); last by rewrite !mulr0.
apply: ler_wnmul2r; first by case: (In _ Ji N).
by apply: le_trans (Low _ Ji N) _; rewrite -ler_pdivr_mulr //; apply: Max.
Qed.

(** Fact 5 for a matrix with a guide. *)
Theorem cancelling_vectors (A : mat) u (I : finType) (xs : I -> vec) :
  (forall i, 0 < u i) -> (forall i, 0 < times A u i) -> hiddenZ A ->
  (forall l i, (0 <= xs l i) || (0 <= times A (xs l) i)) -> (forall i, \sum_l xs l i = 0) -> forall l i, xs l i = 0.
Proof.
move=> U AU [X [Y [r [s [[ZX ZY] [R S] E P]]]]] C Sum l i; apply/eqP/negPn/negP => /eqP No.
have cones b k j : k != j -> dot (row A b k) (X^~ j) <= 0.
  by case: b => N; [rewrite [dot _ _]E ZY | rewrite dot_unit ZX].
have guide b k : 0 < dot (row A b k) u by case: b; rewrite /= ?dot_unit //; apply: AU.
apply: (fact2 cones R S) => [j|g K]; first by rewrite dot_objective (eq_dot (frefl s) (E^~ j)); apply: P.
have [p H] := fact5 cones K (fun k => ltW (guide (g k) k)).
have /(_ _)/H each m : covered A g u (xs m).
  by move=> k; rewrite guide; case: (g k) (C m k); rewrite /= dot_unit // orbC.
have total : \sum_m dot p (xs m) = 0 by rewrite exchange_big big1 // => k _; rewrite -mulr_sumr Sum mulr0.
by apply/No/(proj2 (each l)); rewrite (psumr_eq0P _ total) // => m _; case: (each m).
Qed.

Section Member.
Variables L U A : mat.
Hypothesis In : forall i j, L i j <= A i j <= U i j.

Lemma between_weighted t j : nonneg t -> weighted L t j <= weighted A t j <= weighted U t j.
Proof. by move=> T; rewrite !ler_dot // => i; case/andP: (In i j). Qed.

Lemma member_guide u : (forall i, 0 < u i) -> (forall i, 0 < times L u i) -> forall i, 0 < times A u i.
Proof.
move=> P G i; apply: lt_le_trans (G i) _; rewrite /times ![dot _ u]dotC; apply: ler_dot => k; first exact: ltW.
by case/andP: (In i k).
Qed.

(** With L and U exchanged, it is a conflict for the box that holds A alone. *)
Theorem box_refutation u J y T : (forall i, 0 < u i) -> (forall i, 0 < times L u i) -> grows U L J y T -> ~ hiddenZ A.
Proof.
move=> P G [Y Some HT] [X [Z [r [s /fact6 S]]]].
apply: (@box_conflict A A u J y T (objective A r s)) => // [||B Same q]; first exact: member_guide.
  split=> // j /HT[Tj T0 Low High]; split=> // [i Ji N|].
    by apply: le_trans (Low _ Ji N); case/andP: (between_weighted i Tj).
  by apply: le_trans High _; case/andP: (between_weighted j Tj).
have E z i : times B z i = times A z i by apply: eq_dot => // k; apply/eqP; rewrite eq_sym eq_le.
have Fe z : feasible B q z <-> feasible A q z by split=> -[? W]; split=> // i; move: (W i); rewrite E.
case=> z0 /Fe Z0; have [[z [Zf O]] All] := S q (ex_intro _ _ Z0).
split=> [|w [/Fe Wf Ow]]; first by exists z; split=> [|v /Fe/O //]; apply/Fe.
have [_ Cw] : solves A q w by apply: All; split=> // v /Fe/Ow.
by split=> [|i]; [apply/Fe | rewrite E].
Qed.

Theorem no_column j plus minus : nonneg plus -> nonneg minus -> plus j = 0 -> minus j = 0 ->
  (forall i, weighted U minus i < 0) -> (forall i, i != j -> weighted U plus i < 0) -> 0 < weighted L plus j -> ~ hiddenZ A.
Proof.
move=> Pp Pm Zp Zm Hm Hp Hj [X [Y [r [s /fact6/(served_column j)[x [C G]]]]]].
have term t k : nonneg t -> t j = 0 -> (forall i, 0 <= weighted A t i * x i) -> weighted A t k * x k <= 0.
  move=> T T0 /(dot_ge_term k)/le_trans; apply; rewrite -dot_times; apply: dot_le0 => i.
  by have [->|/C[_]] := eqVneq i j; [rewrite T0 mul0r | apply: mulr_ge0_le0].
have under t i : nonneg t -> weighted U t i < 0 -> weighted A t i < 0.
  by move=> /(between_weighted i)/andP[_]; apply: le_lt_trans.
have [Xj|Xj] := ltP 0 (x j).
  have Aj : 0 < weighted A plus j by apply: lt_le_trans Hj _; case/andP: (between_weighted j Pp).
  suff : weighted A plus j * x j <= 0 by rewrite leNgt mulr_gt0.
  apply: term => // i; have [->|N] := eqVneq i j; first by rewrite mulr_ge0 // ltW.
  by rewrite mulr_le0 //; [apply/ltW/under/Hp | case: (C _ N)].
have N i : x i <= 0 by have [->//|/C[]] := eqVneq i j.
move: G; rewrite dot0 ?ltxx // => k; apply/eqP; rewrite eq_le N -(nmulr_rle0 _ (under _ _ Pm (Hm k))).
by apply: term => // i; rewrite mulr_le0 //; apply/ltW/under.
Qed.

End Member.
End Boxes.
