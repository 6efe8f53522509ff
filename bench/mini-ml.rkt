#lang racket
;; mini-ML's small steps as a PLT Redex model. Prints the time of the whole trace of `fib N` as a line of JSON.
(require redex/reduction-semantics)

(define-language ML
  (e ::= x c op (fun x e) (e e) (pair e e) (let x e e))
  (v ::= c op (fun x e) (pair v v))
  (c ::= integer boolean)
  (op ::= + - < opif opfix)
  (E ::= hole (E e) (v E) (pair E e) (pair v E) (let x E e))
  (x ::= variable-not-otherwise-mentioned))

;; Only closed values are substituted, so nothing needs renaming. Redex's own `substitute` is much slower.
(define (put e x v)
  (match e
    [(== x) v]
    [`(fun ,(== x) ,_) e]
    [`(let ,(== x) ,bound ,body) `(let ,x ,(put bound x v) ,body)]
    [(? list?) (map (λ (part) (put part x v)) e)]
    [_ e]))

(define step
  (reduction-relation
   ML
   (==> ((fun x e) v) ,(put (term e) (term x) (term v)) Beta)
   (==> (let x v e) ,(put (term e) (term x) (term v)) Let)
   (==> (+ (pair integer_1 integer_2)) ,(+ (term integer_1) (term integer_2)) Add)
   (==> (- (pair integer_1 integer_2)) ,(- (term integer_1) (term integer_2)) Subtract)
   (==> (< (pair integer_1 integer_2)) ,(< (term integer_1) (term integer_2)) Compare)
   (==> (opfix (fun x e)) ,(put (term e) (term x) (term (opfix (fun x e)))) Fix)
   (==> (opif (pair #t (pair (fun x_1 e_1) (fun x_2 e_2)))) e_1 IfTrue)
   (==> (opif (pair #f (pair (fun x_1 e_1) (fun x_2 e_2)))) e_2 IfFalse)
   with
   [(--> (in-hole E redex) (in-hole E contractum)) (==> redex contractum)]))

(define program
  `(let fib (opfix (fun fib (fun n (opif (pair (< (pair n 2))
                                               (pair (fun unused n)
                                                     (fun unused (+ (pair (fib (- (pair n 1)))
                                                                          (fib (- (pair n 2))))))))))))
     (fib ,(string->number (vector-ref (current-command-line-arguments) 0)))))

(define (trace-of e [earlier '()])
  (match (apply-reduction-relation step e)
    ['() earlier]
    [(list next) (trace-of next (cons e earlier))]))

(define start (current-inexact-milliseconds))
(define steps (length (trace-of program)))
(printf "{\"ms\":~a,\"steps\":~a}\n" (- (current-inexact-milliseconds) start) steps)
