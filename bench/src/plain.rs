//! The distance to the limit: a recursive environment interpreter on machine integers, which keeps no trace and
//! checks nothing. It reads the part of mini-ML that `fib` and `sum` use.

use std::rc::Rc;

use petitpas::Options;
use petitpas::internal::Program;
use petitpas::internal::syntax::{Const, Int, Kind, Name, Op, Term};

enum Expression {
    Int(i64),
    Var(usize),
    Op(Op, Box<[Expression; 2]>),
    If(Box<[Expression; 3]>),
    /// A recursive function of one parameter.
    Rec(Box<Expression>),
    App(Box<[Expression; 2]>),
    Let(Box<[Expression; 2]>),
}

#[derive(Clone)]
enum Value<'e> {
    Int(i64),
    Closure(&'e Expression, Environment<'e>),
}

type Environment<'e> = Option<Rc<Binding<'e>>>;
struct Binding<'e>(Value<'e>, Environment<'e>);

/// Times the program with `measure`. The work that it reports is the program's value.
pub fn on_a_large_stack(options: Options, measure: fn(&mut dyn FnMut() -> u64) -> (f64, u64)) -> (f64, u64) {
    let run = move || {
        let expression = compile(&Program::new(&options).expect("a program").term, &mut Vec::new());
        measure(&mut || integer(evaluate(&expression, &None)) as u64)
    };
    std::thread::Builder::new().stack_size(1 << 28).spawn(run).expect("a thread").join().expect("no panic")
}

fn evaluate<'e>(expression: &'e Expression, environment: &Environment<'e>) -> Value<'e> {
    let with = |value, rest| Some(Rc::new(Binding(value, rest)));
    match expression {
        Expression::Int(n) => Value::Int(*n),
        Expression::Var(index) => std::iter::successors(environment.as_deref(), |binding| binding.1.as_deref())
            .nth(*index)
            .expect("bound")
            .0
            .clone(),
        Expression::Op(op, operands) => {
            let (a, b) = (integer(evaluate(&operands[0], environment)), integer(evaluate(&operands[1], environment)));
            Value::Int(match op {
                Op::Add => a + b,
                Op::Sub => a - b,
                Op::Lt => (a < b).into(),
                _ => (a == b).into(),
            })
        }
        Expression::If(parts) => {
            evaluate(&parts[if integer(evaluate(&parts[0], environment)) == 1 { 1 } else { 2 }], environment)
        }
        Expression::Rec(body) => Value::Closure(body, environment.clone()),
        Expression::App(parts) => {
            let (function, argument) = (evaluate(&parts[0], environment), evaluate(&parts[1], environment));
            let Value::Closure(body, own) = function.clone() else { panic!("not a function") };
            evaluate(body, &with(argument, with(function, own)))
        }
        Expression::Let(parts) => evaluate(&parts[1], &with(evaluate(&parts[0], environment), environment.clone())),
    }
}

fn integer(value: Value) -> i64 {
    if let Value::Int(n) = value { n } else { panic!("not an integer") }
}

fn compile(term: &Term, scope: &mut Vec<Name>) -> Expression {
    let mut at = |path: &[u8]| {
        let depth = scope.len();
        scope.extend(
            (0..path.len()).filter_map(|i| term.at(&path[..i])?.binder_over(path[i])).filter(|&x| x != Name::WILDCARD),
        );
        let compiled = compile(term.at(path).expect("a usual shape"), scope);
        scope.truncate(depth);
        compiled
    };
    match (term.kind(), term.child(0).and_then(Term::as_const)) {
        (Kind::Int(Int::Small(n)), _) => Expression::Int(*n),
        (Kind::Var(x), _) => Expression::Var(scope.iter().rev().position(|y| x == y).expect("a closed term")),
        (Kind::Let(..), _) => Expression::Let(Box::new([at(&[0]), at(&[1])])),
        (Kind::App(..), Some(Const::Op(op))) => Expression::Op(op, Box::new([at(&[1, 0]), at(&[1, 1])])),
        (Kind::App(..), Some(Const::OpIf)) => {
            Expression::If(Box::new([at(&[1, 0]), at(&[1, 1, 0, 0]), at(&[1, 1, 1, 0])]))
        }
        (Kind::App(..), Some(Const::OpFix)) => Expression::Rec(Box::new(at(&[1, 0, 0]))),
        (Kind::App(..), _) => Expression::App(Box::new([at(&[0]), at(&[1])])),
        _ => panic!("outside what this interpreter reads"),
    }
}
