;; The inner loops of the Cholesky factorization and of its solves. After a change, run `npm run kernel`.
(module
  (import "heap" "memory" (memory 0 65536 shared))

  ;; C −= A·Bᵀ for row-major doubles, in tiles of four rows and two columns. Addresses, strides and `depth` are in
  ;; bytes, and A and B have the same stride. The first four rows have `reach` columns, and each next four have four
  ;; more, up to `columns`: that leaves out what lies above a diagonal.
  (func (export "subtract")
    (param $c i32) (param $cStride i32) (param $a i32) (param $b i32) (param $stride i32) (param $depth i32)
    (param $rows i32) (param $columns i32) (param $reach i32)
    (local $left i32) (local $at i32) (local $end i32) (local $to i32) (local $tile i32)
    (local $toA1 i32) (local $toA2 i32) (local $toA3 i32) (local $toB0 i32) (local $toB1 i32)
    (local $x v128) (local $b0 v128) (local $b1 v128)
    (local $s00 v128) (local $s01 v128) (local $s10 v128) (local $s11 v128)
    (local $s20 v128) (local $s21 v128) (local $s30 v128) (local $s31 v128)

    (local.set $toA1 (local.get $stride))
    (local.set $toA2 (i32.add (local.get $toA1) (local.get $stride)))
    (local.set $toA3 (i32.add (local.get $toA2) (local.get $stride)))
    (loop $overRows
      (local.set $left
        (select (local.get $reach) (local.get $columns) (i32.lt_s (local.get $reach) (local.get $columns))))
      (local.set $toB0 (i32.sub (local.get $b) (local.get $a)))
      (local.set $tile (local.get $c))
      (local.set $end (i32.add (local.get $a) (local.get $depth)))
      (loop $overColumns
        (local.set $toB1 (i32.add (local.get $toB0) (local.get $stride)))
        (local.set $s00 (local.tee $s01 (local.tee $s10 (local.tee $s11 (v128.const f64x2 0 0)))))
        (local.set $s20 (local.tee $s21 (local.tee $s30 (local.tee $s31 (v128.const f64x2 0 0)))))
        (local.set $at (local.get $a))

        ;; Eight dot products. Each keeps its even terms in one lane and its odd terms in the other.
        (loop $overDepth
          (local.set $b0 (v128.load (i32.add (local.get $at) (local.get $toB0))))
          (local.set $b1 (v128.load (i32.add (local.get $at) (local.get $toB1))))
          (local.set $x (v128.load (local.get $at)))
          (local.set $s00 (f64x2.add (local.get $s00) (f64x2.mul (local.get $x) (local.get $b0))))
          (local.set $s01 (f64x2.add (local.get $s01) (f64x2.mul (local.get $x) (local.get $b1))))
          (local.set $x (v128.load (i32.add (local.get $at) (local.get $toA1))))
          (local.set $s10 (f64x2.add (local.get $s10) (f64x2.mul (local.get $x) (local.get $b0))))
          (local.set $s11 (f64x2.add (local.get $s11) (f64x2.mul (local.get $x) (local.get $b1))))
          (local.set $x (v128.load (i32.add (local.get $at) (local.get $toA2))))
          (local.set $s20 (f64x2.add (local.get $s20) (f64x2.mul (local.get $x) (local.get $b0))))
          (local.set $s21 (f64x2.add (local.get $s21) (f64x2.mul (local.get $x) (local.get $b1))))
          (local.set $x (v128.load (i32.add (local.get $at) (local.get $toA3))))
          (local.set $s30 (f64x2.add (local.get $s30) (f64x2.mul (local.get $x) (local.get $b0))))
          (local.set $s31 (f64x2.add (local.get $s31) (f64x2.mul (local.get $x) (local.get $b1))))
          (br_if $overDepth (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 16))) (local.get $end))))

        ;; Each row of the tile loses the sums of its two products' lanes.
        (local.set $to (local.get $tile))
        (v128.store (local.get $to) (f64x2.sub (v128.load (local.get $to)) (f64x2.add
          (i8x16.shuffle 0 1 2 3 4 5 6 7 16 17 18 19 20 21 22 23 (local.get $s00) (local.get $s01))
          (i8x16.shuffle 8 9 10 11 12 13 14 15 24 25 26 27 28 29 30 31 (local.get $s00) (local.get $s01)))))
        (local.set $to (i32.add (local.get $to) (local.get $cStride)))
        (v128.store (local.get $to) (f64x2.sub (v128.load (local.get $to)) (f64x2.add
          (i8x16.shuffle 0 1 2 3 4 5 6 7 16 17 18 19 20 21 22 23 (local.get $s10) (local.get $s11))
          (i8x16.shuffle 8 9 10 11 12 13 14 15 24 25 26 27 28 29 30 31 (local.get $s10) (local.get $s11)))))
        (local.set $to (i32.add (local.get $to) (local.get $cStride)))
        (v128.store (local.get $to) (f64x2.sub (v128.load (local.get $to)) (f64x2.add
          (i8x16.shuffle 0 1 2 3 4 5 6 7 16 17 18 19 20 21 22 23 (local.get $s20) (local.get $s21))
          (i8x16.shuffle 8 9 10 11 12 13 14 15 24 25 26 27 28 29 30 31 (local.get $s20) (local.get $s21)))))
        (local.set $to (i32.add (local.get $to) (local.get $cStride)))
        (v128.store (local.get $to) (f64x2.sub (v128.load (local.get $to)) (f64x2.add
          (i8x16.shuffle 0 1 2 3 4 5 6 7 16 17 18 19 20 21 22 23 (local.get $s30) (local.get $s31))
          (i8x16.shuffle 8 9 10 11 12 13 14 15 24 25 26 27 28 29 30 31 (local.get $s30) (local.get $s31)))))

        (local.set $tile (i32.add (local.get $tile) (i32.const 16)))
        (local.set $toB0 (i32.add (local.get $toB1) (local.get $stride)))
        (br_if $overColumns (i32.gt_s (local.tee $left (i32.sub (local.get $left) (i32.const 2))) (i32.const 0))))
      (local.set $a (i32.add (local.get $a) (i32.shl (local.get $stride) (i32.const 2))))
      (local.set $c (i32.add (local.get $c) (i32.shl (local.get $cStride) (i32.const 2))))
      (local.set $reach (i32.add (local.get $reach) (i32.const 4)))
      (br_if $overRows (i32.gt_s (local.tee $rows (i32.sub (local.get $rows) (i32.const 4))) (i32.const 0)))))

  ;; y −= A x, four rows at a time.
  (func (export "subtractProduct")
    (param $y i32) (param $a i32) (param $stride i32) (param $x i32) (param $depth i32) (param $rows i32)
    (local $j i32) (local $a1 i32) (local $a2 i32) (local $a3 i32)
    (local $pair v128) (local $s0 v128) (local $s1 v128) (local $s2 v128) (local $s3 v128)
    (loop $overRows
      (local.set $a1 (i32.add (local.get $a) (local.get $stride)))
      (local.set $a2 (i32.add (local.get $a1) (local.get $stride)))
      (local.set $a3 (i32.add (local.get $a2) (local.get $stride)))
      (local.set $j (i32.const 0))
      (local.set $s0 (local.tee $s1 (local.tee $s2 (local.tee $s3 (v128.const f64x2 0 0)))))
      (loop $overDepth
        (local.set $pair (v128.load (i32.add (local.get $x) (local.get $j))))
        (local.set $s0 (f64x2.add (local.get $s0)
          (f64x2.mul (local.get $pair) (v128.load (i32.add (local.get $a) (local.get $j))))))
        (local.set $s1 (f64x2.add (local.get $s1)
          (f64x2.mul (local.get $pair) (v128.load (i32.add (local.get $a1) (local.get $j))))))
        (local.set $s2 (f64x2.add (local.get $s2)
          (f64x2.mul (local.get $pair) (v128.load (i32.add (local.get $a2) (local.get $j))))))
        (local.set $s3 (f64x2.add (local.get $s3)
          (f64x2.mul (local.get $pair) (v128.load (i32.add (local.get $a3) (local.get $j))))))
        (br_if $overDepth (i32.lt_u (local.tee $j (i32.add (local.get $j) (i32.const 16))) (local.get $depth))))
      (v128.store (local.get $y) (f64x2.sub (v128.load (local.get $y)) (f64x2.add
        (i8x16.shuffle 0 1 2 3 4 5 6 7 16 17 18 19 20 21 22 23 (local.get $s0) (local.get $s1))
        (i8x16.shuffle 8 9 10 11 12 13 14 15 24 25 26 27 28 29 30 31 (local.get $s0) (local.get $s1)))))
      (v128.store offset=16 (local.get $y) (f64x2.sub (v128.load offset=16 (local.get $y)) (f64x2.add
        (i8x16.shuffle 0 1 2 3 4 5 6 7 16 17 18 19 20 21 22 23 (local.get $s2) (local.get $s3))
        (i8x16.shuffle 8 9 10 11 12 13 14 15 24 25 26 27 28 29 30 31 (local.get $s2) (local.get $s3)))))
      (local.set $y (i32.add (local.get $y) (i32.const 32)))
      (local.set $a (i32.add (local.get $a3) (local.get $stride)))
      (br_if $overRows (i32.gt_s (local.tee $rows (i32.sub (local.get $rows) (i32.const 4))) (i32.const 0)))))

  ;; x −= Aᵀ y, four rows at a time.
  (func (export "subtractTransposed")
    (param $y i32) (param $a i32) (param $stride i32) (param $x i32) (param $depth i32) (param $rows i32)
    (local $j i32) (local $a1 i32) (local $a2 i32) (local $a3 i32) (local $to i32)
    (local $y0 v128) (local $y1 v128) (local $y2 v128) (local $y3 v128)
    (loop $overRows
      (local.set $a1 (i32.add (local.get $a) (local.get $stride)))
      (local.set $a2 (i32.add (local.get $a1) (local.get $stride)))
      (local.set $a3 (i32.add (local.get $a2) (local.get $stride)))
      (local.set $j (i32.const 0))
      (local.set $y0 (v128.load64_splat offset=0 (local.get $y)))
      (local.set $y1 (v128.load64_splat offset=8 (local.get $y)))
      (local.set $y2 (v128.load64_splat offset=16 (local.get $y)))
      (local.set $y3 (v128.load64_splat offset=24 (local.get $y)))
      (loop $overDepth
        (local.set $to (i32.add (local.get $x) (local.get $j)))
        (v128.store (local.get $to) (f64x2.sub (v128.load (local.get $to)) (f64x2.add
          (f64x2.add
            (f64x2.mul (local.get $y0) (v128.load (i32.add (local.get $a) (local.get $j))))
            (f64x2.mul (local.get $y1) (v128.load (i32.add (local.get $a1) (local.get $j)))))
          (f64x2.add
            (f64x2.mul (local.get $y2) (v128.load (i32.add (local.get $a2) (local.get $j))))
            (f64x2.mul (local.get $y3) (v128.load (i32.add (local.get $a3) (local.get $j))))))))
        (br_if $overDepth (i32.lt_u (local.tee $j (i32.add (local.get $j) (i32.const 16))) (local.get $depth))))
      (local.set $y (i32.add (local.get $y) (i32.const 32)))
      (local.set $a (i32.add (local.get $a3) (local.get $stride)))
      (br_if $overRows (i32.gt_s (local.tee $rows (i32.sub (local.get $rows) (i32.const 4))) (i32.const 0))))))
